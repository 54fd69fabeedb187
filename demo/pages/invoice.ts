import 'validated-form-kit';
import './attachments.js';
