import 'validated-form-kit';
import './samples.js';
