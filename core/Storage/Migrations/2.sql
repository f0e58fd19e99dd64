-- 1 where the run has a result, and this experiment has asked for a new one. `state` is then that of the new one.
-- For every other experiment the run stays done.
ALTER TABLE experiment_runs ADD COLUMN redo INTEGER NOT NULL DEFAULT 0;

-- 1 once a redo has queued all its runs. While any run is left, asking again goes on with that redo.
-- `active` may now also be -1, for a definition that has lost its name and is being removed.
ALTER TABLE experiments ADD COLUMN redo INTEGER NOT NULL DEFAULT 0;

-- Schema 1 did not record who had asked for a redo, so all that list such a run have.
UPDATE experiment_runs SET redo = 1
WHERE experiment_id IN (SELECT id FROM experiments) AND state IN ('pending', 'running')
  AND EXISTS (SELECT 1 FROM results WHERE key = run_key);
UPDATE experiments SET redo = 1
WHERE EXISTS (
    SELECT 1 FROM experiment_runs m WHERE m.experiment_id = experiments.id AND m.state IN ('pending', 'running') AND m.redo = 1);

-- A total in experiment_counts is the sum of its parts. Silos add to different parts, so that few wait for one row.
DELETE FROM experiment_counts WHERE experiment_id IN (SELECT id FROM experiments WHERE redo = 1);
INSERT INTO experiment_counts
SELECT experiment_id, label, solver, state, count(*), sum(estimate), sum(seconds), redo, 0 FROM experiment_runs
WHERE experiment_id IN (SELECT id FROM experiments WHERE redo = 1)
GROUP BY experiment_id, label, solver, state, redo;
