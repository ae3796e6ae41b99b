-- An area's MSAG and ALI list, as CSV of the address columns alone. The file that came is never kept.
CREATE TABLE address_lists (
  area_code text NOT NULL REFERENCES areas,
  kind text NOT NULL CHECK (kind IN ('msag', 'ali')),
  row_count bigint NOT NULL,
  left_out bigint NOT NULL,
  stored_at timestamptz NOT NULL DEFAULT now(),
  csv bytea NOT NULL,
  PRIMARY KEY (area_code, kind)
);

ALTER TABLE submissions ADD match_rates jsonb;
CREATE INDEX ON submissions (area_code, id) WHERE status = 'passed' AND NOT dry_run;
CREATE INDEX ON submissions (area_code, id) WHERE match_rates IS NOT NULL AND NOT dry_run;
ALTER TABLE areas ADD created_at timestamptz NOT NULL DEFAULT now();

CREATE TABLE discrepancies (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL REFERENCES areas,
  kind text NOT NULL,
  geom geometry(Point, 4326) NOT NULL,
  bounds jsonb NOT NULL,  -- West, south, east and north of the picture.
  note text NOT NULL,
  ani_ali text,           -- Null once erased.
  reported_by bigint NOT NULL REFERENCES users,
  reported_at timestamptz NOT NULL DEFAULT now(),
  resolved_by bigint REFERENCES users,
  resolved_at timestamptz,
  resolution text,
  picture bytea
);
CREATE INDEX ON discrepancies (area_code) WHERE resolved_at IS NULL;

-- The moment five business days after another, by the days of UTC.
CREATE FUNCTION five_business_days_after(start timestamptz) RETURNS timestamptz STABLE LANGUAGE sql
RETURN CASE WHEN extract(isodow FROM start) < 6 THEN start ELSE date_trunc('week', start) + interval '5 days' END + interval '7 days';
