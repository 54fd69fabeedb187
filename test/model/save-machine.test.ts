import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it, mock } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { AnswerCache } from '../../src/lookup/answer-cache.js';
import english from '../../src/locales/en.js';
import { SaveMachine } from '../../src/page/submit/save-machine.js';
import { isBusy, noticeOf } from '../../src/page/submit/save-state.js';

beforeEach(() => mock.timers.enable({ apis: ['setTimeout', 'Date'], now: 1e12 }));
afterEach(() => mock.timers.reset());

/** A machine over a form that is no more than its values, its address, and what its next judging will find. */
function save(given) {
  const form = {
    shown: 'Jane',
    hidden: 'token',
    address: '/people',
    obstacle: undefined,
    patience: Infinity,
    ...given,
  };
  const waits = [];
  const resumed = [];
  const machine = new SaveMachine({
    judge: () => (form.isSlow ? new Promise((resolve) => waits.push(resolve)) : []),
    obstacleIn: () => form.obstacle,
    present: () => form.onPresent?.(),
    patience: () => form.patience,
    values: () => ({ shown: form.shown, hidden: form.hidden }),
    destination: () => form.address,
    onChange() {},
  });
  return Object.assign(form, {
    machine,
    resumed,
    press: (more, button = 'Save') =>
      machine.press({ isPersons: true, isRepeat: false, resume: () => !!resumed.push(button), ...more }),
    async answer() {
      for (const resolve of waits.splice(0)) resolve([]);
      await settle();
    },
    gesture(change) {
      machine.beginGesture();
      change?.();
      machine.endGesture();
    },
    /** Starts a fetch, and gives a function that answers it. That gives what the machine said of the answer, if anything. */
    post() {
      let answer;
      let seen;
      const done = machine.send({
        request: () => new Promise((resolve) => (answer = resolve)),
        show: async (_, { isEditedSince, isLate }) => (
          (seen = { isEditedSince, isLate }),
          { name: 'sent', isEditedSince }
        ),
      });
      return () => (answer(), done.then(() => seen));
    },
    state: () => [machine.state.name, machine.state.reason].filter(Boolean).join(': '),
    words: () => english.form[noticeOf(machine.state)?.key.replace('form.', '')],
  });
}

describe('a save that needs no wait', () => {
  it('goes on at once', () => {
    const form = save();
    assert.deepEqual([form.press(), form.state(), form.words()], [true, 'handedOver', undefined]);
  });

  it('is stopped by a wrong field, whose message says why', () => {
    const form = save({ obstacle: 'invalid' });
    assert.deepEqual([form.press(), form.state(), form.words()], [false, 'notSent: invalid', undefined]);
    assert.equal(form.press({ isExempt: true }), true);
  });

  it('says to try again when it is stopped only for want of an answer', () => {
    const form = save({ obstacle: 'unchecked' });
    form.press();
    assert.match(form.words(), /not sent.*try again/);
  });
});

describe('a save that waits', () => {
  const waiting = (given) => {
    const form = save({ isSlow: true, ...given });
    assert.deepEqual([form.press(), form.state()], [false, 'waiting']);
    return form;
  };

  it('says so after a second, and is resumed once', async () => {
    const form = waiting();
    mock.timers.tick(999);
    assert.equal(form.words(), undefined);
    mock.timers.tick(1);
    assert.match(form.words(), /Checking/);
    await form.answer();
    assert.deepEqual([form.resumed, form.words()], [['Save'], undefined]);
  });

  it('counts that second from the press, through to the fetch', async () => {
    const form = waiting();
    mock.timers.tick(600);
    await form.answer();
    form.post();
    mock.timers.tick(400);
    assert.match(form.words(), /Sending/);
  });

  const CALLED_OFF = {
    typing: (form) => form.machine.noteEdit(),
    'a pick in a widget': (form) => form.gesture(() => (form.shown = 'J')),
    'a pick that only a hidden input shows': (form) => form.gesture(() => (form.hidden = '7')),
    'a widget that writes its control late': (form) => (form.gesture(), (form.shown = 'J')),
    'such a write, and then another gesture': (form) => (form.gesture(), (form.shown = 'J'), form.gesture()),
  };
  for (const [name, edit] of Object.entries(CALLED_OFF)) {
    it(`is called off by ${name}, and says so until the next press`, async () => {
      const form = waiting();
      edit(form);
      await form.answer();
      form.machine.noteInput();
      form.machine.noteEdit();
      mock.timers.tick(600_000);
      assert.deepEqual([form.state(), form.resumed], ['notSent: edited', []]);
      assert.match(form.words(), /not sent, because you changed it/);
      form.press();
      assert.equal(form.words(), undefined);
    });
  }

  const HARMLESS = {
    'a script’s token': (form) => (form.hidden = 'fresh'),
    'a script’s visible value': (form) => (form.shown = 'JANE'),
    'that value, and then a stray click': (form) => ((form.shown = 'JANE'), form.gesture()),
    'a token between two stray clicks': (form) => (form.gesture(), (form.hidden = 'fresh'), form.gesture()),
    'a script’s input event': (form) => form.machine.noteInput(),
  };
  for (const [name, change] of Object.entries(HARMLESS)) {
    it(`goes on after ${name}`, async () => {
      const form = waiting();
      change(form);
      await form.answer();
      assert.deepEqual(form.resumed, ['Save']);
    });
  }

  const WITHDRAWN = {
    'another address': (form) => (form.address = '/people/2'),
    'a reset': (form) => form.machine.reset(),
    'a dialog that closes': (form) => form.machine.withdraw(),
  };
  for (const [name, change] of Object.entries(WITHDRAWN)) {
    it(`is not sent after ${name}, and says so`, async () => {
      const form = waiting();
      change(form);
      await form.answer();
      assert.deepEqual([form.resumed, form.words()], [[], 'The form was not sent. Please try again.']);
    });
  }

  it('says so if its button can no longer be pressed', async () => {
    const form = save({ isSlow: true });
    form.press({ resume: () => false });
    await form.answer();
    assert.equal(form.state(), 'notSent: withdrawn');
  });

  it('gives way to the person’s next press, and to no script’s or double click’s', async () => {
    const form = waiting();
    form.press({}, 'Draft');
    form.press({ isPersons: false }, 'Autosave');
    form.press({ isRepeat: true }, 'Twice');
    await form.answer();
    assert.deepEqual(form.resumed, ['Draft']);
  });
});

describe('a fetch', () => {
  const sending = () => {
    const form = save();
    form.press();
    return [form, form.post()];
  };

  it('takes no other press until it has gone unanswered for 30 s', () => {
    const [form] = sending();
    mock.timers.tick(29_999);
    assert.deepEqual([form.press(), form.press({ isExempt: true }), form.words()], [false, false, 'Sending the form…']);
    mock.timers.tick(1);
    assert.match(form.words(), /no answer.*may have been saved/);
    assert.deepEqual([isBusy(form.machine.state), form.press()], [false, true]);
  });

  it('says that it was sent, until the next edit', async () => {
    const [form, answer] = sending();
    assert.deepEqual(await answer(), { isEditedSince: false, isLate: false });
    mock.timers.tick(60_000);
    form.gesture();
    assert.equal(form.words(), 'The form was sent.');
    form.gesture(() => (form.shown = 'Joan'));
    assert.equal(form.words(), undefined);
  });

  it('shows a late answer, and knows that later changes were not in it', async () => {
    const [form, answer] = sending();
    mock.timers.tick(30_000);
    form.machine.noteEdit();
    assert.deepEqual(await answer(), { isEditedSince: true, isLate: true });
    assert.match(form.words(), /without the changes/);
  });

  it('has a late answer end a second save that is still waiting', async () => {
    const [form, answer] = sending();
    mock.timers.tick(30_000);
    form.isSlow = true;
    form.press();
    await answer();
    await form.answer();
    assert.deepEqual([form.state(), form.resumed], ['sent', []]);
  });

  it('drops an answer that a later one has overtaken, or that comes after a reset', async () => {
    const [form, first] = sending();
    mock.timers.tick(30_000);
    assert.ok(await form.post()());
    assert.equal(await first(), undefined);
    const third = form.post();
    form.machine.reset();
    assert.deepEqual([await third(), form.state()], [undefined, 'idle']);
  });
});

describe('Send anyway', () => {
  const offersOver = (form, presses) => presses.map((press) => (form.press(press), !!form.machine.state.offered));

  it('comes at the refusal that the form asks for, and a double click is one', () => {
    assert.deepEqual(offersOver(save({ obstacle: 'invalid', patience: 2 }), [{}, { isRepeat: true }, {}]), [
      false,
      false,
      true,
    ]);
    assert.deepEqual(offersOver(save({ obstacle: 'invalid', patience: 3 }), [{}, {}, {}]), [false, false, true]);
  });

  it('is only for the values that were refused', () => {
    const form = save({ obstacle: 'invalid', patience: 2 });
    offersOver(form, [{}, {}]);
    form.shown = 'Joan';
    form.machine.noteReading();
    form.machine.sendAnyway();
    assert.deepEqual([form.resumed, offersOver(form, [{}, {}])], [[], [false, true]]);
  });

  it('lets a script send that submit again, until the form changes', () => {
    const form = save({ obstacle: 'invalid', patience: 1 });
    form.press();
    form.machine.sendAnyway();
    assert.deepEqual([form.resumed, form.press({ isPersons: false })], [['Save'], true]);
    form.machine.noteInput();
    assert.equal(form.press({ isPersons: false }), false);
  });

  it('is not offered for a form that the page has reset on hearing of the refusal', () => {
    const form = save({ obstacle: 'invalid', patience: 1, onPresent: () => form.machine.reset() });
    form.press();
    assert.equal(form.state(), 'idle');
  });
});

it('a lookup’s refusal decides a save for 2 s, and a pass for 30', () => {
  const cache = new AnswerCache();
  const decisive = () => ['taken', 'free'].map((key) => cache.get(key, { isDecisive: true }));
  cache.set('taken', false);
  cache.set('free', true);
  mock.timers.tick(1999);
  assert.deepEqual(decisive(), [false, true]);
  mock.timers.tick(2);
  assert.deepEqual([...decisive(), cache.get('taken', { isDecisive: false })], [undefined, true, false]);
  mock.timers.tick(28_000);
  assert.deepEqual(decisive(), [undefined, undefined]);
});
