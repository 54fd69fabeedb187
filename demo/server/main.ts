import { startDemo } from './start.js';

const { PORT, DATABASE_URL } = process.env;

try {
  const { url } = await startDemo({ port: Number(PORT || 5173), databaseUrl: DATABASE_URL || undefined });
  console.log(`The demo is at ${url}/`);
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  console.error(
    `The demo could not start: ${message || code}${code === 'EADDRINUSE' ? '. Set PORT to another port.' : ''}`,
  );
  process.exit(1);
}
