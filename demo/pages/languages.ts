import { defineLocale } from 'validated-form-kit';
import ar from 'validated-form-kit/locales/ar';
import de from 'validated-form-kit/locales/de';
import es from 'validated-form-kit/locales/es';
import fr from 'validated-form-kit/locales/fr';
import ja from 'validated-form-kit/locales/ja';
import ptBR from 'validated-form-kit/locales/pt-BR';
import ru from 'validated-form-kit/locales/ru';
import zhCN from 'validated-form-kit/locales/zh-CN';

for (const [tag, catalog] of Object.entries({ ar, de, es, fr, ja, 'pt-BR': ptBR, ru, 'zh-CN': zhCN })) {
  defineLocale(tag, catalog);
}

const validated = document.querySelector('validated-form')!;
const language = document.querySelector<HTMLSelectElement>('#language')!;

function show(tag: string): void {
  language.value = tag;
  validated.lang = tag;
  validated.dir = tag === 'ar' ? 'rtl' : 'ltr';
}

// The choice is kept in the address, so that Back and a reload bring it to the selector and the messages alike.
language.addEventListener('change', () => {
  history.replaceState(history.state, '', `?lang=${language.value}`);
  show(language.value);
});
const kept = new URLSearchParams(location.search).get('lang');
show([...language.options].find(({ value }) => value === kept)?.value ?? 'en');
