ALTER TABLE areas
  ADD boundary_changed_at timestamptz NOT NULL DEFAULT now(),
  ADD published_submission bigint REFERENCES submissions,
  ADD is_public boolean NOT NULL DEFAULT true,
  ADD public_revision int NOT NULL DEFAULT 0,  -- Rises with every change to what the public may see.
  ADD psap_contacts jsonb NOT NULL DEFAULT '[]';

-- Each area's published pass, in the working CRS.
CREATE TABLE published_features (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL,
  role text NOT NULL,
  layer text NOT NULL,
  nguid text NOT NULL,
  record_id text NOT NULL,
  key bigint NOT NULL,  -- With digest, x and y: how it is known again in the next submission.
  digest bigint NOT NULL,
  updated timestamptz NOT NULL,
  x float8 NOT NULL,
  y float8 NOT NULL,
  label text NOT NULL,
  street text NOT NULL,
  address_key text NOT NULL,  -- Equal for an address and its copies.
  site_key text NOT NULL,     -- Equal also for a landmark at that address.
  is_secured boolean NOT NULL,
  network bigint NOT NULL,  -- Equal for an area's roads that are joined.
  attributes json NOT NULL,
  geom geometry NOT NULL
);
CREATE INDEX ON published_features (area_code, role);
CREATE INDEX ON published_features USING gist (geom) WHERE role = 'roads';

-- Addresses secured in the portal. They stay so in later submissions, whatever those say.
CREATE TABLE secured_addresses (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL REFERENCES areas,
  nguid text NOT NULL,
  label text NOT NULL,
  address_key text NOT NULL,
  site_key text NOT NULL,
  secured_at timestamptz NOT NULL DEFAULT now(),
  UNIQUE (area_code, address_key)
);

-- Secured by a_security or in the portal. An address that was renumbered since is known by its NGUID.
CREATE VIEW secured_keys AS
SELECT area_code, address_key, site_key FROM published_features
WHERE role = 'addresses' AND (is_secured OR (area_code, nguid) IN (SELECT area_code, nguid FROM secured_addresses))
UNION SELECT area_code, address_key, site_key FROM secured_addresses;

CREATE VIEW published_roads AS
SELECT id, area_code, nguid, updated, label AS name, attributes::jsonb, geom::geometry(MultiLineString)
FROM published_features WHERE role = 'roads';

CREATE VIEW published_addresses AS
SELECT id, area_code, nguid, updated, label AS address,
       (area_code, address_key) IN (SELECT area_code, address_key FROM secured_keys) AS is_secured,
       attributes::jsonb, geom::geometry(Point)
FROM published_features WHERE role = 'addresses';

CREATE VIEW published_landmarks AS
SELECT id, area_code, nguid, updated, label AS name, attributes::jsonb, geom::geometry(Point)
FROM published_features WHERE role = 'landmarks';

ALTER TABLE tie_points
  ADD notice_until date,
  ADD moved_from geometry(Point),
  ADD is_from_map boolean NOT NULL DEFAULT false;  -- Then its vertex is put back into a boundary that is imported anew.

CREATE TABLE tie_requests (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL REFERENCES areas,
  tie_id bigint,         -- The one to move or remove.
  geom geometry(Point),  -- Where to add one, or move it to.
  submission_id bigint NOT NULL REFERENCES submissions,
  position int NOT NULL,
  finding text NOT NULL,
  reason text NOT NULL,
  asked_by bigint NOT NULL REFERENCES users,
  asked_at timestamptz NOT NULL DEFAULT now(),
  status text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'approved', 'rejected')),
  decision_note text NOT NULL DEFAULT ''
);
CREATE INDEX ON tie_requests (area_code);

-- Whichever daemon inserts the day's row does the work, in the same transaction.
CREATE TABLE scheduled_runs (
  task text NOT NULL,
  day date NOT NULL,
  PRIMARY KEY (task, day)
);

CREATE TABLE audits (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  ran_at timestamptz NOT NULL DEFAULT now()
);

-- Of the latest audit.
CREATE TABLE audit_findings (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  audit_id bigint NOT NULL REFERENCES audits,
  code text NOT NULL,
  areas jsonb NOT NULL,
  geom geometry(Point, 4326) NOT NULL,
  message text NOT NULL,
  passed_on_at timestamptz
);
