INSERT INTO published_features (area_code, role, layer, nguid, record_id, key, digest, updated, x, y, label, street, address_key,
                                site_key, is_secured, network, attributes, geom)
VALUES ('twn_0001', 'addresses', 'add', 'urn:emergency:uid:gis:SSAP:1:old.example', '1', 2, 3, now(), 1, 5, '1 Oak Street',
        'oak street', 'a', 's', true, 0, '{}', 'SRID=3400;POINT(1 5)');
INSERT INTO secured_addresses (area_code, nguid, label, address_key, site_key) VALUES ('twn_0001', 'n', '1 Oak Street', 'a', 's');
INSERT INTO tie_requests (area_code, tie_id, submission_id, position, finding, reason, asked_by) VALUES ('twn_0001', 1, 1, 0, 'Unused.', 'Closed.', 1);
INSERT INTO scheduled_runs VALUES ('audit', '2026-01-15');
INSERT INTO audits DEFAULT VALUES;
INSERT INTO audit_findings (audit_id, code, areas, geom, message) VALUES (1, '406', '["twn_0001"]', 'SRID=4326;POINT(-113 52)', 'Unreached.');
