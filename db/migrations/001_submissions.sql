CREATE EXTENSION IF NOT EXISTS postgis;

-- Reference data. Geometry is in the working CRS of the area's profile, so the SRID may differ between rows.

CREATE TABLE areas (
  code text PRIMARY KEY,
  name text NOT NULL,
  inc_muni text NOT NULL,
  county text NOT NULL,
  agency text NOT NULL,
  profile text NOT NULL,
  boundary geometry(MultiPolygon) NOT NULL,
  retired_at timestamptz,
  changed_at timestamptz NOT NULL DEFAULT now()  -- Of any of its reference data.
);
CREATE INDEX ON areas USING gist (boundary);

CREATE TABLE tie_points (
  area_code text NOT NULL REFERENCES areas,
  tie_id bigint NOT NULL,
  geom geometry(Point) NOT NULL,
  PRIMARY KEY (area_code, tie_id)
);
CREATE INDEX ON tie_points USING gist (geom);

CREATE TABLE hamlets (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  name text NOT NULL,
  geom geometry(Point) NOT NULL
);

CREATE TABLE users (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  email text NOT NULL UNIQUE CHECK (email = lower(email)),
  role text NOT NULL CHECK (role IN ('admin', 'member', 'calltaker')),
  password_hash text,
  created_at timestamptz NOT NULL DEFAULT now(),
  disabled_at timestamptz
);

CREATE TABLE user_areas (
  user_id bigint NOT NULL REFERENCES users,
  area_code text NOT NULL REFERENCES areas,
  PRIMARY KEY (user_id, area_code)
);

-- API tokens, one-time links and sessions. Only their hashes are kept.
CREATE TABLE credentials (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  user_id bigint NOT NULL REFERENCES users,
  kind text NOT NULL CHECK (kind IN ('token', 'link', 'session')),
  sha256 text NOT NULL UNIQUE,
  label text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz
);
CREATE INDEX ON credentials (user_id);

CREATE TABLE street_names (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL REFERENCES areas,
  key text NOT NULL,  -- The name without letter case or extra spaces.
  name text NOT NULL,
  status text NOT NULL CHECK (status IN ('approved', 'pending', 'rejected')),
  parts jsonb NOT NULL,  -- NENA's eight, in order.
  proposed_by bigint REFERENCES users,
  proposed_at timestamptz NOT NULL DEFAULT now(),
  reason text NOT NULL DEFAULT '',
  decided_at timestamptz,
  decision_note text NOT NULL DEFAULT '',
  UNIQUE (area_code, key)
);
CREATE INDEX ON street_names (area_code) WHERE status = 'pending';

CREATE SEQUENCE turns;

-- A submission is also its own job. An area's row of the review grid is its newest one that is not a dry run.
CREATE TABLE submissions (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL REFERENCES areas,
  user_id bigint REFERENCES users,
  recipient text NOT NULL,
  dry_run boolean NOT NULL,
  optional_rules text NOT NULL,
  idempotency_key text,
  sha256 text NOT NULL,
  bytes bigint NOT NULL,
  submitted_at timestamptz NOT NULL DEFAULT now(),

  status text NOT NULL DEFAULT 'queued' CHECK (status IN
    ('queued', 'processing', 'error', 'failed', 'awaiting_approval', 'passed', 'superseded', 'aborted')),
  turn bigint NOT NULL DEFAULT nextval('turns'),  -- Its place in the queue.
  attempt int NOT NULL DEFAULT 0,                 -- Only ever rises, so a worker that lost its lease can be told.
  tries int NOT NULL DEFAULT 0,                   -- The attempts that count towards giving up.
  lease_until timestamptz,
  started_at timestamptz,
  finished_at timestamptz,

  message text NOT NULL DEFAULT '',  -- Why it ended as error or aborted.
  sizes jsonb,                       -- Null unless it got past the preliminary tests.
  counts json NOT NULL DEFAULT '[]',  -- As text, which the grid sends on as it is.
  awaited_names jsonb NOT NULL DEFAULT '[]'
);
CREATE INDEX ON submissions (area_code, id);
CREATE INDEX ON submissions (turn) WHERE status IN ('queued', 'processing');
CREATE UNIQUE INDEX ON submissions (area_code, idempotency_key, user_id) NULLS NOT DISTINCT WHERE idempotency_key IS NOT NULL;

-- Uploads and results, in pieces, so that none is ever held in memory whole.
CREATE TABLE submission_files (
  submission_id bigint NOT NULL REFERENCES submissions,
  name text NOT NULL,
  piece int NOT NULL,
  data bytea NOT NULL,
  PRIMARY KEY (submission_id, name, piece)
);
ALTER TABLE submission_files ALTER data SET STORAGE EXTERNAL;

CREATE TABLE findings (
  submission_id bigint NOT NULL REFERENCES submissions,
  position int NOT NULL,
  code text NOT NULL,
  severity text NOT NULL,
  layer text,
  fid bigint,
  field text,
  related bigint[] NOT NULL,
  geom geometry(Point, 4326),
  message text NOT NULL,
  PRIMARY KEY (submission_id, position)
);

CREATE TABLE outbox (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  message_id uuid NOT NULL DEFAULT gen_random_uuid(),
  submission_id bigint REFERENCES submissions,
  recipient text NOT NULL,
  subject text NOT NULL,
  body text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  attempts int NOT NULL DEFAULT 0,
  due_at timestamptz DEFAULT now(),  -- Null once it is sent or given up.
  sent_at timestamptz,
  last_error text NOT NULL DEFAULT ''
);
CREATE INDEX ON outbox (due_at) WHERE due_at IS NOT NULL;
