INSERT INTO address_lists (area_code, kind, row_count, left_out, csv) VALUES ('twn_0001', 'msag', 0, 0, 'Street,Low,High');
INSERT INTO discrepancies (area_code, kind, geom, bounds, note, ani_ali, reported_by)
VALUES ('twn_0001', 'other', 'SRID=4326;POINT(-113 52)', '[-113, 52, -113, 52]', 'A gate.', '', 1);
