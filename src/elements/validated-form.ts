import type { PropertyDeclaration, PropertyDeclarations, PropertyValues } from '@lit/reactive-element';
import type { Lookup } from '../engine/definition/checks.js';
import type { Catalog, Definition, Errors, RuleSet, Rules, ValidationResult } from '../engine/definition/types.js';
import { outcomeOf, shareOf } from '../model/outcome.js';
import { readServerErrors } from '../model/problems.js';
import { reportProblem } from '../page/dom/events.js';
import type { LookupOptions } from '../page/network/server-link.js';
import { sectionWithin } from '../page/read/sections.js';
import type { ClassNames } from '../page/show/class-names.js';
import { fromJson, JSON_ATTRIBUTE } from './attributes.js';
import { LightElement } from './light-element.js';
import { wire } from './wiring.js';
import type { PostLimits } from './settings.js';

type ServerErrors = Errors | Record<string, string | string[]>;

/**
 * Judges a form by Laravel's rules, and shows the messages beside its fields.
 *
 * @tagname validated-form
 * @fires {InvalidEvent} validated-invalid - A submit was stopped, here or by the server's 422.
 * @fires {CollectEvent} validated-collect - The form is about to be read: time for an editor to write its control.
 * @fires {RevealEvent} validated-reveal - From a control that is about to be focused.
 * @fires {ResponseEvent} validated-response - A fetch submit was answered. Cancel it to deal with the answer yourself.
 * @fires {ProblemEvent} validated-error - A mistake in the markup, a rule that threw, or a failed request.
 * @childattr {string} data-rules - On a control: rules that add to those for its path, such as `required|integer`.
 * @childattr {string} data-error-for - The element that shows the message for this dot path.
 * @childattr {string} data-stand-in - On a hidden control: the id of the widget that a person uses in its place.
 * @cssprop --validated-error-color - Messages and the borders of invalid controls.
 * @cssprop --validated-unchecked-color - The message of a field that could not be checked.
 * @cssprop --validated-pending-color - The mark of a field that is being checked.
 * @cssprop --validated-gap - The space around a message.
 * @cssprop --validated-font-size - The size of a message.
 * @cssprop --validated-radius - The corners of the summary.
 */
export class ValidatedForm extends LightElement {
  static override properties: PropertyDeclarations = {
    rules: JSON_ATTRIBUTE,
    messages: JSON_ATTRIBUTE,
    labels: JSON_ATTRIBUTE,
    catalog: JSON_ATTRIBUTE,
    errors: JSON_ATTRIBUTE,
    classes: JSON_ATTRIBUTE,
    include: {},
    endpoint: {},
    submit: {},
    theme: {},
    precognition: { type: Boolean },
    strictBlanks: { type: Boolean, attribute: 'strict-blanks' },
    timeZone: { attribute: 'time-zone' },
    nameStyle: { attribute: 'name-style' },
    lookupFailure: { attribute: 'lookup-failure' },
    validateOn: { attribute: 'validate-on' },
    sendAnyway: { type: Boolean, attribute: 'send-anyway' },
    serverAdds: { type: Boolean, attribute: 'server-adds' },
    advisory: { type: Boolean },
    rulesFor: { attribute: 'rules-for' },
    postLimits: { converter: JSON_ATTRIBUTE.converter, attribute: 'post-limits' },
    submitButtons: { attribute: 'submit-buttons' },
    stepButtons: { attribute: 'step-buttons' },
    keepFor: { attribute: 'keep-for' },
    definition: { attribute: false },
    lookup: { attribute: false },
    lookupOptions: { attribute: false },
  };

  /** Rules by dot path. */
  declare rules?: Rules;
  /** Messages by `path.rule`, `rule` or `path`. */
  declare messages?: Catalog;
  /** The names that messages use, by dot path. */
  declare labels?: Catalog;
  /** A Laravel language file. It goes before the catalog of the page's language. */
  declare catalog?: Catalog;
  /** The server's errors, for a page that is drawn again after a failed post. */
  declare errors?: ServerErrors;
  /** Class names for controls in each state, for messages and for the summary. */
  declare classes?: ClassNames;
  /** Rule sets, by name. */
  declare include?: RuleSet['include'];
  /** Where lookups go. */
  declare endpoint?: string;
  /** `fetch` posts without leaving the page. */
  declare submit?: 'fetch' | 'native';
  /** The class names of a CSS framework. */
  declare theme?: 'bootstrap';
  /** `endpoint` is a Laravel Precognition route. */
  declare precognition?: boolean;
  /** Judge a blank field by every rule unless it is `nullable`, as Laravel does. */
  declare strictBlanks?: boolean;
  /** The server's time zone: `UTC` unless given. */
  declare timeZone?: string;
  /** `dots` reads names as ASP.NET and Spring do: `Lines[0].Title`. */
  declare nameStyle?: 'php' | 'dots';
  /** Whether a lookup that goes unanswered stops a submit. */
  declare lookupFailure?: 'allow' | 'block';
  /** When a field is first judged. */
  declare validateOn?: 'blur' | 'input' | 'change' | 'submit';
  /** Offers a button that posts the form, once the same values have been refused again. */
  declare sendAnyway?: boolean;
  /** The server may add fields of its own, so a top-level one that has no control is left to it. */
  declare serverAdds?: boolean;
  /** Messages are shown, and that is all: no submit is stopped or held, and focus is not moved. */
  declare advisory?: boolean;
  /** The method and path that the rules hold for, such as `PUT /people/*`. Sent elsewhere, the form has no rules. */
  declare rulesFor?: string;
  /** What the server can take in of one post. A form that is past it is not sent. */
  declare postLimits?: PostLimits;
  /** A selector of buttons or links whose clicks reach the page's listeners only once the form passes. */
  declare submitButtons?: string;
  /** The same, for the fields that are on show: a wizard's Next. */
  declare stepButtons?: string;
  /** Whose values these are. What was kept for Back under another text is deleted. */
  declare keepFor?: string;
  /** A whole definition. The attributes add to it. */
  declare definition?: Definition & { lookup?: Lookup };
  /** Answers lookups in place of `endpoint`. */
  declare lookup?: Lookup;
  /** Headers, credentials, time-out, retries and debounce for lookups. */
  declare lookupOptions?: LookupOptions;

  readonly #wiring = wire(this);
  #hasWarned = false;
  #connection: AbortController | undefined;

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection = new AbortController();
    this.#wiring.start(this.#connection.signal);
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
  }

  /** @internal A property takes effect at once, so that a call in the same task already sees it. */
  override requestUpdate(name?: PropertyKey, ...rest: [unknown?, PropertyDeclaration?]): void {
    super.requestUpdate(name, ...rest);
    if (!name || name === 'errors' || !(#wiring in this) || rest[0] === this[name as keyof this]) return;
    const { model } = this.#wiring;
    model.outdate('definition');
    // A framework assigns a new function or object at each render, which is no reason to ask again.
    if (name === 'endpoint' || name === 'precognition') model.outdate('stored');
    else if (name === 'lookup' || name === 'lookupOptions' || name === 'definition') model.outdate('lookup');
  }

  /** @internal With the script in the head, the children are not there yet. */
  protected override async scheduleUpdate(): Promise<void> {
    if (document.readyState === 'loading') {
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve, { once: true }));
    }
    await super.scheduleUpdate();
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    const isComplete = await super.getUpdateComplete();
    await this.#wiring.parts.arrival();
    return isComplete;
  }

  /** @internal */
  protected override updated(changed: PropertyValues): void {
    if (!this.isConnected) return;
    // The Blade component writes this in debug mode alone.
    if (!this.#hasWarned && this.dataset.debug) console.warn(this.dataset.debug, this);
    this.#hasWarned = true;
    this.#wiring.refresh();
    const { property } = this.#wiring.serverErrors;
    try {
      if (changed.has('errors')) property.assign(readServerErrors(fromJson('errors', this.errors) ?? {}));
    } catch (error) {
      reportProblem(this, error);
    }
    property.noteLoaded();
  }

  /**
   * Judges the form, or the fields `within` one of its elements, and shows the messages. With `focus`, a failure also
   * opens the summary and moves focus, as a failed submit does. Rejects if the markup has a mistake.
   */
  async validate({ within, focus }: { within?: Element; focus?: boolean } = {}): Promise<ValidationResult> {
    const { model, judge, definition, display, saving } = this.#wiring;
    const section = within && sectionWithin(within);
    const fields = await judge(section);
    const since = model.mark();
    display.release();
    if (!display.showsAll) await new Promise<void>((resolve) => display.whenShown(resolve));
    if (definition.mistake) throw definition.mistake;
    if (focus && !since().isEdited) saving.present(fields);
    const outcome = outcomeOf(fields, (field) => model.verdictOf(field));
    if (saving.isIncomplete) outcome.errors[''] = [model.plan.wording.text('form.reload')];
    if (saving.isIncomplete || fields.some((field) => model.verdictOf(field).state !== 'valid'))
      return { valid: false, ...outcome };
    // A script that posts the form itself does so now.
    if (!section) this.#wiring.serverErrors.expectAnswer();
    const data = model.validatedData();
    return { valid: true, ...outcome, data: section ? shareOf(data, fields) : data };
  }

  /** Shows a server's errors in place of any earlier ones, and moves focus to them. Each stays until its field is edited. */
  setErrors(errors: ServerErrors): void {
    this.#wiring.serverErrors.show(readServerErrors(errors), { focus: true });
  }

  /** Takes away all messages, states, requests and cached answers. The values stay. */
  reset(): void {
    this.#wiring.reset();
    this.#wiring.serverErrors.expectAnswer();
  }
}
