import 'validated-form-kit';
import './attachments.js';
import './samples.js';
