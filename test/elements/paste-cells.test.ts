import { expect } from '@open-wc/testing';
import 'axe-core/axe.js';
import { mountRows, PERSON } from '../support/entering.js';
import { click, isInSight, keys, mount, paste, press, until, withControl } from '../support/page.js';

const LINE = `<label>Item <input name="p[{i}][item]"></label><label>Day <input type="date" name="p[{i}][day]"></label>
  <label>Price <input type="number" step="any" name="p[{i}][price]"></label>`;

async function pasted(text, row = LINE, options = {}) {
  const page = await mountRows('paste min="1"', { row, ...options });
  await paste(page.find('input:not([readonly])'), text);
  return Object.assign(page, {
    lines: () => page.grid().map((values) => values.join('|')),
    choices: () => page.all('[data-generated=notice] [role=group] button'),
  });
}

describe('numbers and dates in a paste', () => {
  it('are read in the one way that a cell proves, and a unit is left out and named', async () => {
    const page = await pasted('1,5\t3.4.2031\t2.400\nB\t14.03.2031\t1.250,50 €\nC\t14 Mar 2031\t5 %');
    expect(page.lines()).to.eql(['1,5|2031-04-03|2400', 'B|2031-03-14|1250.50', 'C|2031-03-14|']);
    expect([page.choices(), page.all('[data-generated=notice] li').map((item) => item.textContent)]).to.eql([
      [],
      ['Row 3, Price: “5 %” does not fit, and was left out.'],
    ]);
  });

  it('are left out with no proof, until one click says how both are written', async () => {
    const page = await pasted('1.5\t3/4/2031\t2,400\nB\t5/6/2031\t7\nC\t7/8/2031\t1,000');
    expect(page.lines()).to.eql(['1.5||', 'B||7', 'C||']);
    expect(page.choices().map((choice) => choice.textContent)).to.eql([
      '“2,400” is 2400; “3/4/2031” is March 4, 2031',
      '“2,400” is 2400; “3/4/2031” is April 3, 2031',
      '“2,400” is 2.4; “3/4/2031” is March 4, 2031',
      '“2,400” is 2.4; “3/4/2031” is April 3, 2031',
    ]);
    expect(page.report()).to.contain('Row 2, Day: “5/6/2031” is left out until you choose.');
    expect((await window.axe.run(page.find('[data-generated=notice]'))).violations.map(({ id }) => id)).to.eql([]);
    await click(page.choices()[1]);
    expect(page.lines()).to.eql(['1.5|2031-04-03|2400', 'B|2031-06-05|7', 'C|2031-08-07|1000']);
    expect(page.report()).not.to.contain('left out');

    await page.fill('p[2][price]', '9');
    await click(page.choices()[2]);
    expect(page.lines()).to.eql(['1.5|2031-03-04|2.400', 'B|2031-05-06|7', 'C|2031-07-08|9']);
    await click(page.find('[data-undo-rows]'));
    expect(page.lines()).to.eql(['||']);
  });

  it('go in as they are where the control takes them, and the box still asks', async () => {
    const page = await pasted('A\t\t1.250\nB\t\t3');
    expect(page.lines()).to.eql(['A||1.250', 'B||3']);
    await until(() => page.status().includes('Which is right?'));
    for (const key of ['F8', 'Tab', 'Enter']) await press(key);
    expect(page.lines()).to.eql(['A||1250', 'B||3']);
  });

  it('are told of where one cell has changed what the control would have made of another', async () => {
    expect((await pasted('A\t\t1.250\nB\t\t1,5')).report()).to.contain('“1.250” is 1250.');
  });

  it('are read from one cell too, which a browser would garble', async () => {
    const page = await pasted('A\t\t1\nB\t\tx');
    const pasteOne = async (text) => {
      await paste(page.control('p[0][price]'), text);
      return page.control('p[0][price]').value;
    };
    expect([await pasteOne('1.250,50 €'), page.report().includes('Rows pasted: 2.')]).to.eql(['1250.50', true]);
    expect([await pasteOne('2,400'), page.choices().length]).to.eql(['2400', 2]);
    expect([await pasteOne('1 1/2'), page.report().includes('“1 1/2” does not fit')]).to.eql(['2400', true]);
  });

  it('are pointed out where the last line is the others’ total', async () => {
    const lines = 'A\t\t$1,250.50\nB\t\t$0.15\n';
    expect((await pasted(`${lines}Gesamt\t\t$1,250.65`)).report()).to.contain('looks like a total');
    expect((await pasted(`${lines}C\t\t$7.00`)).report()).not.to.contain('total');
  });

  it('may have a time of day', async () => {
    const row =
      '<input name="p[{i}][a]"><input type="date" name="p[{i}][b]"><input type="datetime-local" name="p[{i}][c]"><input type="time" name="p[{i}][d]">';
    const page = await pasted('A\t3/14/2031 0:00\t3/14/2031 2:30 PM\t9:05\nB\t3/14/2031 9:00\t\t', row);
    expect(page.lines()).to.eql(['A|2031-03-14|2031-03-14T14:30|09:05', 'B|||']);
  });
});

describe('validated-paste', () => {
  async function pastedWith(listener) {
    const page = await mountRows('paste min="1"');
    page.root.addEventListener('validated-paste', listener);
    await paste(page.control('p[0][name]'), 'Ann\t1,5\nBea\t2');
    return page;
  }

  it('lets the page change the cells, or give others', async () => {
    const changed = await pastedWith(({ detail }) =>
      detail.cells.forEach((line) => (line[1] = line[1].replace(',', '.'))),
    );
    const replaced = await pastedWith(({ detail }) => (detail.cells = [['Cy', 3]]));
    expect([changed.grid().join(' '), replaced.grid()]).to.eql(['Ann,1.5 Bea,2', [['Cy', '3']]]);
  });

  it('pastes nothing, and tells the author, if they are no longer lines of cells', async () => {
    const page = await pastedWith(({ detail }) => (detail.cells = ['Ann']));
    expect([page.grid(), page.problems.length]).to.eql([[['', '']], 1]);
  });
});

describe('a column that cannot be edited', () => {
  const rowWith = (price) => `<label>Item <input name="p[{i}][item]"></label><label>Price ${price}</label>
    <label>Count <input name="p[{i}][count]"></label>`;
  const itemsAndCounts = (page) =>
    page
      .all('[name$="[item]"],[name$="[count]"]')
      .map(({ value }) => value)
      .join();

  for (const price of ['<input name="p[{i}][price]" readonly>', '<input disabled>', '<output>45</output>']) {
    it(`is passed over by a block as wide as the row, if it is ${price}`, async () => {
      const page = await pasted('Chair\t45\t6\nDesk\t90\t2', rowWith(price));
      expect([itemsAndCounts(page), page.control('p[1][price]')?.value ?? '']).to.eql(['Chair,6,Desk,2', '']);
      expect(page.report())
        .to.contain('The column for Price was left out')
        .and.contain('in order: Item, Price, Count.');
    });
  }

  it('is passed over if it is a table’s cell of text, which a row’s number is not', async () => {
    const page =
      await mount(`<validated-rows paste min="1"><table><thead><tr><th>No.<th>Item<th>Price<th>Count<th>Actions</thead>
      <tbody><template><tr><td>{n}<td><input name="p[{i}][item]"><td>45<td><input name="p[{i}][count]">
      <td><button data-remove-row>Remove</button></tr></template></tbody></table></validated-rows>`);
    await paste(page.control('p[0][item]'), 'Chair\t45\t6');
    expect(itemsAndCounts(page)).to.equal('Chair,6');
  });

  it('takes no cell if it only shows the row’s number', async () => {
    const page = await pasted('Chair\t6\t270', `<input readonly value="{n}">${rowWith('')}`);
    expect(itemsAndCounts(page)).to.equal('Chair,6');
  });

  it('takes no cell of a narrower block, and the box says which column went where', async () => {
    const page = await pasted('Chair\t6', rowWith('<input name="p[{i}][price]" readonly>'));
    expect(itemsAndCounts(page)).to.equal('Chair,6');
    expect(page.report()).to.contain('The columns went to these fields, in order: Item, Count.');
  });

  it('keeps the cells under its heading from the field that is left', async () => {
    const page = await pasted('Item\tPrice\nChair\t45', rowWith('<input name="p[{i}][price]" readonly>'));
    expect(itemsAndCounts(page)).to.equal('Chair,');
  });
});

describe('the shape of a paste', () => {
  it('has a row for each line of ditto marks', async () => {
    expect((await pasted('A\t1\nB\t"\nC\t"\nD\t2', PERSON)).lines()).to.eql(['A|1', 'B|"', 'C|"', 'D|2']);
  });

  it('is told where a merged cell has made a line short', async () => {
    const page = await pasted('A\t1\n2\nC\t3', PERSON);
    expect(page.report()).to.contain('fewer cells than the others: row 2');
  });

  it('is split at commas under a header, and otherwise said to be one column', async () => {
    expect((await pasted('Full name,Document number\n"Li, Al",1\nBo,2', PERSON)).lines()).to.eql(['Li, Al|1', 'Bo|2']);
    expect((await pasted('Name, short\nName, long', PERSON)).lines()).to.eql(['Name, short|', 'Name, long|']);
    const page = await pasted('Li, Al\nWu, Bo', PERSON);
    expect(page.lines()).to.eql(['Li, Al|', 'Wu, Bo|']);
    expect(page.report()).to.contain('Everything went into one column, Full name.');
  });

  it('gives the one column that is left to the one field that is left, and says so', async () => {
    const page = await pasted('Number\tName\n1\tAnn', PERSON.replace('[name]', '[fullname]'));
    expect(page.lines()).to.eql(['Ann|1']);
    expect(page.report()).to.contain('The column “Name” went to Full name.');
  });

  it('adds no submit button to the form, for which a browser would search all of it', async () => {
    const page = await mountRows('paste min="1"');
    const retyped = [];
    new MutationObserver((records) => retyped.push(...records)).observe(page.list, {
      subtree: true,
      attributeFilter: ['type'],
    });
    await paste(page.control('p[0][name]'), 'a\t1\nb\t2\nc\t3');
    expect([retyped, page.all('[data-remove-row][type=button]').length]).to.eql([[], 3]);
  });
});

describe('the wrong rows of a paste', () => {
  const text = Array.from(
    { length: 100 },
    (_, index) => `P${index}\t${[6, 50, 89].includes(index) ? 'x' : index}`,
  ).join('\n');
  const wrongRows = () => pasted(text, PERSON, { rules: { 'p.*.number': 'integer' } });
  const buttonFor = (page, label) =>
    page.all('[data-generated=notice] button').find((one) => one.textContent.includes(label));

  for (const overflow of ['visible', 'hidden']) {
    it(`are each one click from the last, in a box whose overflow is ${overflow}`, async () => {
      const page = await wrongRows();
      page.root.style.overflow = overflow;
      await click(buttonFor(page, 'row 7'));
      for (const name of ['p[50][number]', 'p[89][number]']) {
        expect(isInSight(buttonFor(page, 'Next'))).to.equal(true);
        await click(buttonFor(page, 'Next'));
        expect([document.activeElement.name, isInSight(document.activeElement)]).to.eql([name, true]);
      }
    });
  }

  it('are not under the box in a small modal', async () => {
    const page = await wrongRows();
    page.root.style = 'height: 280px; overflow: auto';
    page.find('[data-generated=notice]').style.height = '170px';
    for (let turn = 0; turn < 2; turn++) {
      await press('F8');
      expect(isInSight(document.activeElement)).to.equal(true);
    }
  });

  it('are each one key from the last, until none is left', async () => {
    const page = await wrongRows();
    for (const index of [6, 50, 89]) {
      await press('F8');
      expect(document.activeElement.name).to.equal(`p[${index}][number]`);
      await withControl('a');
      await keys(`${index}`);
    }
    await until(() => buttonFor(page, 'Next').hidden);
  });
});
