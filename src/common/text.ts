const LONGEST_NAME = 100;

/** Text from a file, a bag or another program must not steer the terminal. Line feeds stay. */
export const printable = (text: string): string => text.replace(/(?!\n)[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '?');

/** A name from a message, made short enough for one line of a log. */
export const nameInLine = (name: string): string => printable(name.slice(0, LONGEST_NAME)).replaceAll('\n', '?');

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const roundTo = (value: number, decimals: number): number => Math.round(value * 10 ** decimals) / 10 ** decimals;

export const significant = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** A name such as `v_max` stays as it is. */
export const capitalised = (text: string): string => text.replace(/^[a-z]+\b(?![_/])/, (word) => word[0].toUpperCase() + word.slice(1));

/** The same for texts that differ only in their figures. */
export const gistOf = (text: string): string => text.replace(/(?<!\w)[-−]?\d[\d.]*/g, '#');
