/** More lines than this before the first word are no title and header. */
export const MAX_HEADINGS = 20;

/**
 * Whether a line that is no word, and comes before the first, is clearly a title or a header. A line that could be a
 * damaged word of `length` symbols is neither.
 */
export function isHeading(line: string, length: number): boolean {
  const cells = line.split(/[\s,;"']+/).filter(Boolean);
  const opensLikeData = /^(?:[-+.]?\d|[?[({]|Z\(|np\.|(?:array|vector|tensor|matrix|GF)\([[(]|FAILED$)/.test(
    cells[0] ?? '?',
  );
  if (opensLikeData || !/\p{L}/u.test(line)) return false;
  const likeData = cells.filter((cell) => /^[-+.[(]?\d|^[?+]$|\^\d|\*\p{L}|^Z\(/u.test(cell)).length;
  if (likeData > 3 && 2 * likeData > cells.length) return false;
  if (cells.length !== length) return 2 * likeData <= cells.length || length > 2 * cells.length;
  // A title can have as many words as a line has numbers. Then most are not numbers, and two of those stand side by side.
  if (likeData > 0) return 2 * likeData < cells.length && /\p{L}{2} +\p{L}/u.test(line);
  // Otherwise a header names them all, and differently.
  return length === 1 ? cells[0].length > 2 : new Set(cells).size === length;
}

/** In a header that numbers its columns, such as s1, s2, …, the first name that is out of order. */
export function misplacedColumn(line: string, length: number): string | undefined {
  const names = line
    .split(/[,;\t"']/)
    .map((name) => name.trim())
    .filter(Boolean);
  const parts = names.map((name) => /^(\D{1,40})(\d{1,9})$/.exec(name));
  if (names.length !== length || !parts.every((part) => part && part[1] === parts[0]?.[1])) return undefined;
  return names.find((_, i) => i > 0 && Number(parts[i]?.[2]) <= Number(parts[i - 1]?.[2]));
}

/** Whether a line is 0,1,2,…, which is the header that pandas gives columns without names. */
export function countsColumns(line: string, length: number): boolean {
  const cells = line
    .trim()
    .replaceAll('"', '')
    .split(/[,;\t]/);
  return length > 1 && cells.length === length && cells.every((cell, i) => cell === String(i));
}

/** Whether text that starts with # is no comment, but what a spreadsheet in any language shows for a failed cell. */
export function isSpreadsheetError(text: string): boolean {
  return /^#(?:N\/A\b|[¡¿]?\p{Lu}[\p{Lu}\d/_.]*[!?](?=\s*(?:[,;"\d]|$))|(?:\p{Lu}[\p{Lu}/_.]*|#+)"?[,;\t]\s*"?\d)/u.test(
    text,
  );
}

/** Whether a line is the header 0,1,2,… after the empty cell that pandas puts above its index. */
export function hasIndexColumn(line: string, length: number): boolean {
  const [, rest] = /^(?:"")?[,;\t](.*)$/.exec(line) ?? [];
  return rest !== undefined && countsColumns(rest, length);
}
