import { expect } from '@open-wc/testing';
import { mount, pause } from '../support/page.js';

const posted = (page) => [...new FormData(page.find('form'))].map((entry) => entry.join('='));

describe('A row that is dragged into another list', () => {
  const line = (name, value = '', position = '{n}') =>
    `<p><b>No. ${position}</b><input type="radio" name="${name}[size]" value="${value}" ${value && 'checked'}></p>`;
  const list = (name, letter, ...values) =>
    `<validated-rows><template>${line(`${name}[{${letter}}]`)}</template>
      ${values.map((value, key) => line(`${name}[${key}]`, value, key + 1)).join('')}</validated-rows>`;

  async function drag(row, into) {
    into.append(row);
    await pause();
  }

  it('keeps its tick, though a row of its first list takes its name', async () => {
    const page = await mount(`<form>${list('a', 'i', 'S', 'M')}${list('b', 'i', 'L')}</form>`);
    await drag(page.find('p'), page.all('validated-rows')[1]);
    expect(posted(page)).to.eql(['a[0][size]=M', 'b[0][size]=L', 'b[1][size]=S']);
  });

  it('is numbered for its new place after a removal in its first list', async () => {
    const page = await mount(`<form>${list('a', 'i', 'S', 'M', 'L')}${list('b', 'i')}</form>`);
    const [from, into] = page.all('validated-rows');
    from.removeRow(from.rows[0]);
    await drag(from.rows[1], into);
    expect([posted(page), into.rows[0].textContent]).to.eql([['a[0][size]=M', 'b[0][size]=L'], 'No. 1']);
  });

  it('gets its new list’s names after the row around its first list has moved', async () => {
    const order = (key, ...values) =>
      `<div><input name="o[${key}][id]" value="${values}">${list(`o[${key}][l]`, 'j', ...values)}</div>`;
    const page = await mount(
      `<form><validated-rows><template>${order('{i}')}</template>${order(0, 'S')}${order(1, 'M')}</validated-rows></form>`,
    );
    const [orders, first, second] = page.all('validated-rows');
    orders.moveRow(orders.rows[1], 0);
    await drag(first.rows[0], second);
    expect(posted(page)).to.eql(['o[0][id]=M', 'o[0][l][0][size]=M', 'o[0][l][1][size]=S', 'o[1][id]=S']);
  });
});
