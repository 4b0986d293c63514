// What the oracles ask of plain lists.

export const meet = (a, b) => a.some(value => b.includes(value));
export const areSame = (a, b) => a.length === b.length && a.every((value, at) => value === b[at]);
export const total = numbers => numbers.reduce((a, b) => a + b, 0);
export const countDistinct = values => new Set(values).size;

/** Each value with the one after it. */
export const neighbours = values => values.slice(1).map((next, at) => [values[at], next]);

export function subsets(values, size) {
  return size === 0
    ? [[]]
    : values.flatMap((value, index) =>
        subsets(values.slice(index + 1), size - 1).map(rest => [value, ...rest]),
      );
}
