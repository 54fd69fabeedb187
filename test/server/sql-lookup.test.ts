import { describe } from 'node:test';
import { sqlSetUpSuite } from '../support/sql-set-up-suite.js';
import { sqlSuite } from '../support/sql-suite.js';

describe('sqlLookup on SQLite', () => sqlSuite('sqlite::memory:'));
describe('sqlLookup on SQLite, as applications set it up', () => sqlSetUpSuite('sqlite::memory:'));
