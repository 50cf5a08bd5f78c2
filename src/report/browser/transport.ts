import { button, element, fixed } from './dom.js';
import type { Player } from './player.js';

const SPEEDS = [0.25, 1, 4, 16, 64];
/** [s] For the arrow keys; ten times as much with Shift. */
const KEY_STEP = 0.1;

function stateMarks({ run, start, end }: Player): HTMLElement[] {
  return run.bands.map(([from, to, state]) => {
    const mark = element('i');
    mark.style.left = `${100 * (from - start) / (end - start)}%`;
    mark.style.width = `${100 * (to - from) / (end - start)}%`;
    mark.style.background = `var(--${state})`;
    return mark;
  });
}

function listenToKeys(player: Player): void {
  document.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement) return;
    const direction = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    const pressesSomething = event.target instanceof Element && event.target.matches('button, summary');
    if (direction) player.seek(player.time + direction * KEY_STEP * (event.shiftKey ? 10 : 1));
    else if (event.key === ' ' && !pressesSomething) player.toggle();
    else return;
    event.preventDefault();
  });
}

/** Play, scrub and speed. */
export function transport(player: Player): HTMLElement {
  const play = button('play', () => player.toggle());
  const clock = element('span', 'clock');
  const marks = element('div', 'marks');
  const slider = Object.assign(element('input'), { type: 'range', min: String(player.start), max: String(player.end), step: 'any' });
  slider.setAttribute('aria-label', 'Time');
  slider.addEventListener('input', () => player.seek(slider.valueAsNumber));
  const speed = element('select', '', ...SPEEDS.map((factor) => new Option(`${factor}×`, String(factor), factor === 1, factor === 1)));
  speed.setAttribute('aria-label', 'Playback speed');
  speed.addEventListener('change', () => player.speed = Number(speed.value));

  listenToKeys(player);
  player.onSelect(() => marks.replaceChildren(...stateMarks(player)));
  player.onChange(() => {
    slider.valueAsNumber = player.time;
    clock.textContent = `${fixed(player.time, 1)} / ${fixed(player.end, 1)} s`;
    play.setAttribute('aria-label', player.playing ? 'Pause' : 'Play');
  });
  return element('div', 'transport', play, element('div', 'scrubber', marks, slider), clock, speed);
}
