import assert from 'node:assert/strict';

/** Posts rows of a name and a number to the demo, past the browser. */
export const save = (demo, rows, headers) =>
  fetch(`${demo.url}/people`, {
    method: 'POST',
    redirect: 'manual',
    headers,
    body: new URLSearchParams(
      rows.flatMap(([name, number], index) => [
        [`fullname[${index}]`, name],
        [`document_num[${index}]`, number],
      ]),
    ),
  });

/** The demo's table, as "name number". */
export async function onRecord(demo) {
  const page = await (await fetch(demo.url)).text();
  return [...page.matchAll(/<tr><td>(.*?)<\/td><td>(.*?)<\/td>/g)].map(([, name, number]) => `${name} ${number}`);
}

/** Two people save one new number at once, each with a second row. One wins, and nothing of the other's is kept. */
export async function raceToSave(demo) {
  for (let number = 700; number < 710; number++) {
    const posts = ['Ann', 'Bea'].map((name, index) =>
      save(demo, [
        [name, `${number}${index}`],
        [name, number],
      ]),
    );
    const [won, lost] = (await Promise.all(posts)).sort((a, b) => a.status - b.status);
    assert.deepEqual([won.status, lost.status], [303, 422]);
    assert.deepEqual((await lost.json()).errors, { 'document_num.1': ['Row 2: this number belongs to someone else.'] });
  }
  assert.equal((await onRecord(demo)).length, 2 + 10 * 2);
}
