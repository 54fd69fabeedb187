import { defineRuleSet } from 'validated-form-kit/engine';

// The page and the server both import this.
defineRuleSet('attachments', {
  rules: {
    'attachment.*.file': 'required|file|mimes:pdf,jpg,png|max:2048',
    'attachment.*.name': 'required|string|max:60',
  },
  messages: { 'attachment.*.file.mimes': 'Attachment :position must be a PDF, JPEG or PNG file.' },
});
