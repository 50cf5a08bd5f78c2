/**
 * An empty list that the compiler already takes for one of objects. It takes a plain `[]` for one of integers, so the first message
 * after the warm-up would undo the compiled code that reads it.
 */
export const objectList = <Item extends object>(): Item[] => [{} as Item].slice(1);
