INSERT INTO attempts (subject) VALUES ('abc');
INSERT INTO allowances (area_code, kind, code, layer, field, value, record_id, geom, submission_id, position, finding, reason, asked_by, status)
VALUES ('twn_0001', 'exception', '206', 'rd', 'geom', '', '', 'SRID=3400;MULTILINESTRING((1 5, 2 5))', 1, 0, 'Too short.', 'It is.', 1, 'approved');
INSERT INTO audit_log (actor, area_code, action) VALUES ('clerk@old.example', 'twn_0001', 'sent submission 1');
