import { client } from 'laravel-precognition';

window.client = client;
