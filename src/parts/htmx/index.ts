import type { FormPart } from '../../elements/form-part.js';
import { listen } from '../../page/dom/listening.js';
import { admits, pressBy, topOf, type WayIn } from '../../page/submit/ways-in.js';

interface HtmxRequest {
  elt: HTMLButtonElement;
  verb: string;
  triggeringEvent?: Event;
  issueRequest(skipConfirmation: boolean): void;
}

function intercept(way: WayIn, event: CustomEvent<HtmxRequest>): void {
  const { elt: button, verb, triggeringEvent, issueRequest } = event.detail;
  const isSubmit = button.type === 'submit' && !button.formNoValidate && /^(?:post|put|patch)$/.test(verb);
  const form = isSubmit && way.form(button.form);
  if (!form || button.form !== form) return;
  const resume = (): boolean => {
    way.onPass();
    issueRequest(false);
    return button.isConnected;
  };
  const click = triggeringEvent instanceof MouseEvent ? triggeringEvent : undefined;
  if (way.isAdvisory()) {
    way.submitter.press(button, form);
    way.advise();
    way.onPass();
  } else if (admits(way, event, button, { ...pressBy(click), resume })) way.onPass();
}

/** A submit button with its own `hx-post` makes a request and no submit. htmx lets that be held before it is sent. */
export default {
  join: ({ host, saving }) => ({
    start(signal) {
      const options = { capture: true, signal, within: host };
      listen(
        topOf(host.getRootNode()),
        'htmx:confirm',
        (event) => intercept(saving.way, event as CustomEvent),
        options,
      );
    },
  }),
} satisfies FormPart;
