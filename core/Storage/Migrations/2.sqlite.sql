-- SQLite cannot change a primary key in place. 2.sql says what the new columns mean.
ALTER TABLE experiment_counts RENAME TO old_counts;
CREATE TABLE experiment_counts (
    experiment_id BIGINT NOT NULL,
    label         TEXT NOT NULL,
    solver        TEXT NOT NULL,
    state         TEXT NOT NULL,
    runs          BIGINT NOT NULL,
    estimate      DOUBLE PRECISION NOT NULL,
    seconds       DOUBLE PRECISION NOT NULL,
    redo          INTEGER NOT NULL DEFAULT 0,
    part          INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (experiment_id, state, label, solver, redo, part)
);
INSERT INTO experiment_counts SELECT *, 0, 0 FROM old_counts;
DROP TABLE old_counts;

DROP VIEW experiment_results;
CREATE VIEW experiment_results AS
SELECT e.name AS experiment, m.instance, m.label, r.algorithm, r.settings, r.seed,
       CASE WHEN d.key IS NULL THEN r.state ELSE 'done' END AS state, r.attempts, r.error,
       d.vehicles, d.distance, d.unvisited, d.score, d.playouts, d.seconds, d.cpu_seconds, d.silo, d.finished_at, d.routes, r.key
FROM experiments e
JOIN experiment_runs m ON m.experiment_id = e.id
JOIN runs r ON r.key = m.run_key
LEFT JOIN results d ON d.key = r.key
WHERE e.name IS NOT NULL;
