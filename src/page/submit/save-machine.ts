import type { Field } from '../../model/field.js';
import { HeldValues, type Values } from './held-values.js';
import { isBusy, mindsEdits, type Obstacle, type Press, type Reason, type SaveState } from './save-state.js';

/** From the press until the page says that it is at work. */
const SLOW_MS = 1000;
/** From the start of a fetch until Save works again. */
const UNANSWERED_MS = 30_000;

const IDLE: SaveState = { name: 'idle' };

export interface SaveDelegate {
  /** Gives the fields that a press needs, once each has a verdict. */
  judge(press: Press, isWanted: () => boolean): Field[] | Promise<Field[]>;
  /** Why these fields stop a save, if they do. */
  obstacleIn(fields: Field[]): Obstacle | undefined;
  /** Leads the person to the fields that have stopped a save. */
  present(fields: Field[]): void;
  /** At which refusal of the same values Send anyway is offered for this press, if at all. */
  patience(press: Press, fields: Field[]): number;
  /** Whether even a press that needs no verdicts has to go through `judge`. */
  lacksPart?(): boolean;
  values(): Values;
  /** A text that differs whenever the form's method or address does. */
  destination(): string;
  onChange(state: SaveState): void;
}

/** A post that we make ourselves. */
export interface Post<Answer> {
  /** Never rejects. */
  request(): Promise<Answer>;
  /** Shows what came of it, and gives the state that the save ends in. */
  show(answer: Answer, turn: Turn): Promise<SaveState>;
}

export interface Turn {
  /** False once the form has been reset, or a later post has been answered. */
  isWanted(): boolean;
  /** The person has edited the form since it was sent. */
  isEditedSince: boolean;
  /** The page had stopped waiting for this answer. */
  isLate: boolean;
}

/** Decides what becomes of each request to save a form. It has no DOM. */
export class SaveMachine {
  readonly #delegate: SaveDelegate;
  #state = IDLE;
  #timers: ReturnType<typeof setTimeout>[] = [];
  #pressedAt = 0;
  #held: HeldValues | undefined;
  /** How often the person was seen to edit what was held. */
  #edits = 0;
  #refusals: { values: string; count: number } | undefined;
  /** Posts are numbered from 1. The answers of those before `oldestWanted` are dropped. */
  #posts = { latest: 0, oldestWanted: 1 };

  constructor(delegate: SaveDelegate) {
    this.#delegate = delegate;
  }

  get state(): SaveState {
    return this.#state;
  }

  /** While a save waits, the person may still choose another button. While it is being sent, all else is a repeat. */
  isOpenTo({ isExempt, isPersons, isRepeat }: Press): boolean {
    return !isBusy(this.#state) || (this.#state.name === 'waiting' && (!!isExempt || (isPersons && !isRepeat)));
  }

  /** Tells whether a press may go on now. If not, it is resumed when the form has passed, or is sent anyway. */
  press(press: Press): boolean {
    if (!this.isOpenTo(press)) return false;
    const before = this.#state;
    // A page may stop a submit that was sent anyway, to ask or fetch something, and then send it again.
    if (before.name === 'handedOver' && before.isWaived && !press.isPersons) return true;
    if (before.name !== 'waiting') this.#pressedAt = Date.now();
    if (press.isExempt && !this.#delegate.lacksPart?.()) return this.#handOver();
    const isWanted = (): boolean => this.#state.name === 'waiting' && this.#state.press === press;
    const outcome = this.#delegate.judge(press, isWanted);
    if (!(outcome instanceof Promise)) return this.#conclude(press, outcome);

    const destination = this.#delegate.destination();
    this.#enter({ name: 'waiting', press, destination, isSlow: before.name === 'waiting' && before.isSlow });
    void outcome.then((fields) => {
      if (!isWanted()) return;
      if (this.#held?.areEdited) this.noteEdit();
      else if (this.#delegate.destination() !== destination) this.withdraw();
      else if (this.#conclude(press, fields)) this.#resume(press);
    });
    return false;
  }

  sendAnyway(): void {
    const press = this.#state.name === 'notSent' && this.#state.offered;
    if (!press) return;
    this.#refusals = undefined;
    this.#pressedAt = Date.now();
    this.#enter({ name: 'handedOver', isWaived: true });
    this.#resume(press);
  }

  /** What was handed over turns out to be more than the server can take in. */
  refuseAsTooLarge(): void {
    this.#stop('tooLarge');
  }

  /** Nothing is ever cut off or sent again, so an answer can come in any later state. */
  async send<Answer>(post: Post<Answer>): Promise<void> {
    const number = ++this.#posts.latest;
    const edits = this.#edits;
    const isWanted = (): boolean => number >= this.#posts.oldestWanted;
    this.#enter({ name: 'sending', isSlow: false });
    const answer = await post.request();
    if (!isWanted()) return;
    this.#posts.oldestWanted = number;
    const isEditedSince = edits !== this.#edits || !!this.#held?.areEdited;
    const isLate = this.#state.name !== 'sending' || number !== this.#posts.latest;
    const ending = await post.show(answer, { isWanted, isEditedSince, isLate });
    if (isWanted()) this.#enter(ending);
  }

  beginGesture(): void {
    this.#held?.beginGesture();
  }

  endGesture(): void {
    if (this.#held?.endGesture()) this.noteEdit();
  }

  /** The person has changed a value. */
  noteEdit(): void {
    this.#edits++;
    this.#held = undefined;
    if (this.#state.name === 'waiting') this.#stop('edited');
    else if (this.#state.name === 'sent' && !this.#state.isEditedSince) this.#enter(IDLE);
  }

  /** Someone or something has put a value in. Send anyway was only for the values that were refused. */
  noteInput(): void {
    if (this.#state.name === 'handedOver' && this.#state.isWaived) this.#enter(IDLE);
    else this.#endOffer();
  }

  /** The form has been read, and may have changed with no event. */
  noteReading(): void {
    const isOffered = this.#state.name === 'notSent' && this.#state.offered;
    if (isOffered && this.#delegate.values().shown !== this.#refusals?.values) this.#endOffer();
  }

  /** The form is within its server's limits again. */
  noteFitting(): void {
    if (this.#state.name === 'notSent' && this.#state.reason === 'tooLarge') this.#enter(IDLE);
  }

  forgetRefusals(): void {
    this.#refusals = undefined;
    this.#endOffer();
  }

  /** Calls off a save that is waiting, and says so. */
  withdraw(): void {
    if (this.#state.name === 'waiting') this.#stop('withdrawn');
  }

  /** The page has answered for the save itself, so nothing that is under way has any more to say. */
  abandon(): void {
    this.#posts.oldestWanted = this.#posts.latest + 1;
    if (this.#state.name !== 'notSent') this.#enter(IDLE);
  }

  reset(): void {
    this.#refusals = undefined;
    this.#posts.oldestWanted = this.#posts.latest + 1;
    if (this.#state.name === 'waiting') this.withdraw();
    else this.#enter(IDLE);
  }

  #conclude(press: Press, fields: Field[]): boolean {
    const reason = this.#delegate.obstacleIn(fields);
    if (!reason) return this.#handOver();
    const refused: SaveState = { name: 'notSent', reason };
    this.#enter(refused);
    this.#delegate.present(fields);
    // The page has heard of it by now, and may have reset the form or sent it again.
    if (this.#state === refused && this.#countRefusal(press) >= this.#delegate.patience(press, fields))
      this.#enter({ ...refused, offered: press });
    return false;
  }

  #handOver(): true {
    this.#enter({ name: 'handedOver', isWaived: false });
    return true;
  }

  /** How often the person has now had these same values refused. */
  #countRefusal({ isRepeat }: Press): number {
    const values = this.#delegate.values().shown;
    if (values !== this.#refusals?.values) this.#refusals = { values, count: 1 };
    else if (!isRepeat) this.#refusals.count++;
    return this.#refusals.count;
  }

  #resume(press: Press): void {
    if (!press.resume()) this.#stop('withdrawn');
  }

  #endOffer(): void {
    if (this.#state.name === 'notSent' && this.#state.offered) this.#enter({ ...this.#state, offered: undefined });
  }

  #stop(reason: Reason): void {
    this.#enter({ name: 'notSent', reason });
  }

  #enter(state: SaveState): void {
    for (const timer of this.#timers.splice(0)) clearTimeout(timer);
    const after = (time: number, next: SaveState): void =>
      void this.#timers.push(setTimeout(() => this.#show(next), Math.max(time, 0)));
    if ('isSlow' in state) after(this.#pressedAt + SLOW_MS - Date.now(), { ...state, isSlow: true });
    if (state.name === 'sending') after(UNANSWERED_MS, { name: 'unanswered' });
    this.#held = mindsEdits(state) ? new HeldValues(this.#delegate.values) : undefined;
    this.#show(state);
  }

  /** Time alone changes neither what is held nor the other timers. */
  #show(state: SaveState): void {
    this.#state = state;
    this.#delegate.onChange(state);
  }
}
