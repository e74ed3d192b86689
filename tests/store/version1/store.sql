-- A store of format 1. Every later Galley must open it: never change this file.
PRAGMA application_id = 1195461721;
PRAGMA user_version = 1;
CREATE TABLE collections (name TEXT PRIMARY KEY, removals INTEGER NOT NULL DEFAULT 0);
CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    collection TEXT NOT NULL,
    kind TEXT NOT NULL,
    was TEXT NOT NULL,
    now TEXT NOT NULL,
    times INTEGER NOT NULL CHECK (typeof(times) = 'integer'),
    undoes INTEGER);
CREATE UNIQUE INDEX undone ON entries (undoes) WHERE undoes IS NOT NULL;
CREATE TABLE primed_texts (collection TEXT, digest TEXT, PRIMARY KEY (collection, digest));
INSERT INTO collections VALUES ('default', 2);
INSERT INTO entries VALUES
    (1700000000000001, 'default', 'accept', 'rnodern', 'modern', 1, NULL),
    (1700000000000002, 'default', 'accept', 'rnodern', 'modern', 1, NULL),
    (1700000000000004, 'default', 'type', 'algo1', 'ALGOL', 1, NULL),
    (1700000000000005, 'default', 'reject', 'boundry', 'bounty', 1, NULL),
    (1700000000000006, 'default', 'keep', 'naïveté', '', 1, NULL),
    (1700000000000007, 'default', 'prime', 'slipstream', '', 12, NULL),
    (1700000000000009, 'medicine', 'keep', 'stent', '', 1, NULL),
    (1700000000000010, 'default', 'keep', 'teh', '', 1, NULL),
    (1700000000000011, 'default', 'keep', 'teh', '', -1, 1700000000000010);
