#!/bin/sh
# Writes the databases here with sqlite3. The tests need only the results.
set -e
rm -f ./*.db ./*.db-wal
sqlite3 tables.db <<'END'
PRAGMA page_size = 512;
CREATE TABLE "odd ""one""" ( -- a comment, with a comma
	[a b] TEXT (10, 2) CHECK (CAST([a b] AS TEXT) != ')'), /* another, */ `n` REAL, id INTEGER, PRIMARY KEY (id));
INSERT INTO "odd ""one""" VALUES ('é', 0.5, -3), (x'00ff', NULL, 9223372036854775807);
ALTER TABLE "odd ""one""" ADD COLUMN later INT DEFAULT -7;
ALTER TABLE "odd ""one""" ADD COLUMN said DEFAULT 'it''s';
CREATE TABLE many (id INTEGER PRIMARY KEY, power INT, text TEXT);
INSERT INTO many SELECT value, -value * value * value * value * value * value, '' FROM generate_series(1, 1000);
UPDATE many SET text = printf('%.*c', 3 * id, 'x') WHERE id % 159 IN (0, 158);
DELETE FROM many WHERE id % 10 = 0;
CREATE TABLE keyed (k PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE computed (a, b AS (a + 1));
CREATE VIEW seen (id) AS SELECT id FROM many;
END
sqlite3 open.db >/dev/null <<'END'
PRAGMA page_size = 512;
PRAGMA encoding = 'UTF-16be';
CREATE TABLE t (name);
INSERT INTO t VALUES ('old');
PRAGMA journal_mode = WAL;
UPDATE t SET name = 'newer';
UPDATE t SET name = 'newest';
.shell cp open.db logged.db; cp open.db-wal logged.db-wal
END
rm open.db
