export type Paint = (text: string) => string;

const CODES = { bold: '1', error: '1;31', warning: '1;33', note: '1;36', help: '1;32', gutter: '1;34' };

export type Palette = Record<keyof typeof CODES, Paint>;

export function createPalette(colour: boolean): Palette {
  const paint =
    (code: string): Paint =>
    (text) =>
      colour && text ? `\x1b[${code}m${text}\x1b[0m` : text;
  return Object.fromEntries(Object.entries(CODES).map(([name, code]) => [name, paint(code)])) as Palette;
}
