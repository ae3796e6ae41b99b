-- An entry link signs in without a password. Only the command line makes one.
ALTER TABLE credentials DROP CONSTRAINT credentials_kind_check,
  ADD CHECK (kind IN ('token', 'link', 'session', 'entry'));

-- Failed sign-ins and requests for a reset, for throttling. The subject is hashed.
CREATE TABLE attempts (
  subject text NOT NULL,
  at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON attempts (subject, at);

-- Exceptions made on the map, and waivers.
CREATE TABLE allowances (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  area_code text NOT NULL REFERENCES areas,
  kind text NOT NULL CHECK (kind IN ('exception', 'waiver')),
  code text NOT NULL,
  layer text NOT NULL,
  field text NOT NULL,
  value text NOT NULL,
  record_id text NOT NULL,  -- In place of a shape, where the profile knows features by their ids.
  geom geometry,            -- Null where it covers a whole field or layer.
  submission_id bigint NOT NULL REFERENCES submissions,
  position int NOT NULL,  -- With the submission, the finding that it was asked on.
  finding text NOT NULL,
  reason text NOT NULL,
  asked_by bigint NOT NULL REFERENCES users,
  asked_at timestamptz NOT NULL DEFAULT now(),
  status text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected', 'withdrawn')),
  decision_note text NOT NULL DEFAULT '',
  review_on date
);
CREATE INDEX ON allowances (area_code, code);
CREATE INDEX ON allowances USING gist (geom);

ALTER TABLE findings ADD excepted_by text;
CREATE INDEX ON findings (submission_id) WHERE excepted_by IS NOT NULL;
-- The findings that an exception file covered, but for those since revoked.
CREATE VIEW filed_exceptions AS
SELECT submission_id, position, code FROM findings WHERE excepted_by = 'exception file'
  AND (submission_id, position) NOT IN (SELECT submission_id, position FROM allowances WHERE status = 'rejected');
ALTER TABLE submissions ADD rules_run jsonb NOT NULL DEFAULT '[]';

CREATE TABLE audit_log (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  at timestamptz NOT NULL DEFAULT now(),
  actor text NOT NULL,
  area_code text,
  action text NOT NULL
);

-- Each area's newest submission on which the rules ran, dry runs aside.
CREATE VIEW latest_reports AS
SELECT area_code, max(id) AS id FROM submissions WHERE NOT dry_run AND sizes IS NOT NULL GROUP BY area_code;
