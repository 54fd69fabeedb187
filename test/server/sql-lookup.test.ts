import { describe } from 'node:test';
import { sqlSuite } from '../support/sql-suite.js';

describe('sqlLookup on SQLite', () => sqlSuite('sqlite::memory:'));
