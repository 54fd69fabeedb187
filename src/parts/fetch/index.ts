import type { FormPart } from '../../elements/form-part.js';
import { FetchPost } from './fetch-post.js';
import { TokenRenewal } from './token-renewal.js';
import { addPartsTexts } from '../../engine/messages/english-of-parts.js';

/** `submit="fetch"`. */
export default {
  install: addPartsTexts,
  join(element) {
    const { host, saving } = element;
    const tokens = new TokenRenewal(host);
    const post = (form: HTMLFormElement): void => void saving.way.machine.send(new FetchPost(element, form, tokens));
    return { poster: () => (host.submit === 'fetch' ? post : undefined) };
  },
} satisfies FormPart;
