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

language.addEventListener('change', () => {
  validated.lang = language.value;
  validated.dir = language.value === 'ar' ? 'rtl' : 'ltr';
});
