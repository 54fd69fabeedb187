const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const quoteIfInexact = (token: string): string =>
  /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(+token) ? `"${token}"` : token;

/** As `JSON.parse`, but an integer that a float would round, such as a long id, is kept whole as a string. */
export function parseExactJson(text: string): unknown {
  const data: unknown = JSON.parse(text);
  return /\d{16}/.test(text) ? JSON.parse(text.replace(TOKEN, quoteIfInexact)) : data;
}
