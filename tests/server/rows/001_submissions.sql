-- Each of these files puts one row into every table that its migration made, as that schema would have.
INSERT INTO areas (code, name, inc_muni, county, agency, profile, boundary)
VALUES ('twn_0001', 'Old Town', 'Old Town', 'Old County', 'old.example', '', 'SRID=3400;MULTIPOLYGON(((0 0, 0 9, 9 9, 0 0)))');
INSERT INTO tie_points VALUES ('twn_0001', 1, 'SRID=3400;POINT(0 9)');
INSERT INTO hamlets (name, geom) VALUES ('Old Hamlet', 'SRID=3400;POINT(1 5)');
INSERT INTO users (email, role) VALUES ('clerk@old.example', 'member');
INSERT INTO user_areas VALUES (1, 'twn_0001');
INSERT INTO credentials (user_id, kind, sha256, label) VALUES (1, 'token', encode(sha256('old-token'), 'hex'), 'Nightly');
INSERT INTO street_names (area_code, key, name, status, parts)
VALUES ('twn_0001', 'oak street', 'Oak Street', 'approved', '["", "", "", "", "Oak", "Street", "", ""]');
INSERT INTO submissions (area_code, user_id, recipient, dry_run, optional_rules, sha256, bytes, status, finished_at, sizes)
VALUES ('twn_0001', 1, 'clerk@old.example', false, '', 'abc', 3, 'failed', now(), '{"rd": 100}');
INSERT INTO submission_files VALUES (1, 'report.json', 0, '{}');
INSERT INTO findings VALUES (1, 0, '206', 'error', 'rd', 4, 'geom', '{}', 'SRID=4326;POINT(-113 52)', 'Too short.');
INSERT INTO outbox (submission_id, recipient, subject, body) VALUES (1, 'clerk@old.example', 'Failed', 'Mend it.');
