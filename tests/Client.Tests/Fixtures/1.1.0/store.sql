--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: experiment_counts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.experiment_counts (
    experiment_id bigint NOT NULL,
    label text NOT NULL,
    solver text NOT NULL,
    state text NOT NULL,
    runs bigint NOT NULL,
    estimate double precision NOT NULL,
    seconds double precision NOT NULL,
    redo integer DEFAULT 0 NOT NULL,
    part integer DEFAULT 0 NOT NULL
);


--
-- Name: experiment_runs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.experiment_runs (
    run_key text NOT NULL,
    experiment_id bigint NOT NULL,
    place integer NOT NULL,
    instance text NOT NULL,
    instance_id text NOT NULL,
    label text NOT NULL,
    solver text NOT NULL,
    estimate double precision NOT NULL,
    bytes bigint NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    seconds double precision DEFAULT 0 NOT NULL,
    redo integer DEFAULT 0 NOT NULL
);


--
-- Name: experiments; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.experiments (
    id bigint NOT NULL,
    name text,
    active integer NOT NULL,
    definition text NOT NULL,
    redo integer DEFAULT 0 NOT NULL
);


--
-- Name: results; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.results (
    key text NOT NULL,
    vehicles integer NOT NULL,
    distance double precision NOT NULL,
    unvisited integer NOT NULL,
    score double precision NOT NULL,
    playouts bigint NOT NULL,
    seconds double precision NOT NULL,
    cpu_seconds double precision NOT NULL,
    stopped_by text NOT NULL,
    silo text NOT NULL,
    cpu text NOT NULL,
    product_version text NOT NULL,
    finished_at text NOT NULL,
    violations text NOT NULL,
    routes text NOT NULL,
    trace text NOT NULL
);


--
-- Name: runs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.runs (
    key text NOT NULL,
    instance_hash text NOT NULL,
    algorithm text NOT NULL,
    revision integer NOT NULL,
    settings text NOT NULL,
    seed integer NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    errors integer DEFAULT 0 NOT NULL,
    crashes integer DEFAULT 0 NOT NULL,
    silo text DEFAULT ''::text NOT NULL,
    error text DEFAULT ''::text NOT NULL,
    CONSTRAINT runs_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'running'::text, 'done'::text, 'failed'::text, 'cancelled'::text])))
);


--
-- Name: experiment_results; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.experiment_results AS
 SELECT e.name AS experiment,
    m.instance,
    m.label,
    r.algorithm,
    r.settings,
    r.seed,
        CASE
            WHEN (d.key IS NULL) THEN r.state
            ELSE 'done'::text
        END AS state,
    r.attempts,
    r.error,
    d.vehicles,
    d.distance,
    d.unvisited,
    d.score,
    d.playouts,
    d.seconds,
    d.cpu_seconds,
    d.silo,
    d.finished_at,
    d.routes,
    r.key
   FROM (((public.experiments e
     JOIN public.experiment_runs m ON ((m.experiment_id = e.id)))
     JOIN public.runs r ON ((r.key = m.run_key)))
     LEFT JOIN public.results d ON ((d.key = r.key)))
  WHERE (e.name IS NOT NULL);


--
-- Name: instances; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.instances (
    id text NOT NULL,
    name text NOT NULL,
    json text NOT NULL
);


--
-- Name: membership; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.membership (
    deploymentid text NOT NULL,
    address text NOT NULL,
    port integer NOT NULL,
    generation integer NOT NULL,
    siloname text NOT NULL,
    hostname text NOT NULL,
    status integer NOT NULL,
    proxyport integer,
    suspecttimes text,
    starttime timestamp with time zone NOT NULL,
    iamalivetime timestamp with time zone NOT NULL
);


--
-- Name: membership_versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.membership_versions (
    deploymentid text NOT NULL,
    version integer DEFAULT 0 NOT NULL
);


--
-- Name: schema_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.schema_version (
    version integer NOT NULL
);


--
-- Name: silos; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.silos (
    name text NOT NULL,
    seen_at bigint NOT NULL,
    report text NOT NULL
);


--
-- Data for Name: experiment_counts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.experiment_counts VALUES (1798135474443, 'GNRPA waiting-weight=50 level=2 iterations=5', 'gnrpa revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'NRPAD', 'nrpad revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'GNRPA-LS', 'gnrpa-ls revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'GNRPA waiting-weight=75 level=2 iterations=5', 'gnrpa revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'Späte "NRPA"', 'nrpa revision 2', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'OR-Tools', 'ortools revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'Späte "NRPA"', 'nrpa revision 2', 'done', 8, 0.004, 0.13193, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'NRPAD', 'nrpad revision 1', 'done', 4, 0.002, 0.060122199999999994, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'GNRPA waiting-weight=75 level=2 iterations=5', 'gnrpa revision 1', 'done', 4, 0.002, 0.41512889999999997, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'GNRPA waiting-weight=50 level=2 iterations=5', 'gnrpa revision 1', 'done', 4, 0.002, 0.5234891, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'GNRPA-LS', 'gnrpa-ls revision 1', 'done', 4, 0.002, 0.1832202, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798135474443, 'OR-Tools', 'ortools revision 1', 'done', 4, 0.007200000000000001, 0.0564534, 0, 0);


--
-- Data for Name: experiment_runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.experiment_runs VALUES ('1075d46c9328f8c8adfb24dd4ed4f3f0', 1798135474443, 11, 'one-way', '9f167992dbebe122c21901252230aaff', 'OR-Tools', 'ortools revision 1', 0.0018000000000000002, 50001728, 'done', 0.0147524, 0);
INSERT INTO public.experiment_runs VALUES ('1b17b461e97069ad3bdef5cfb7f30c0e', 1798135474443, 14, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0010719, 0);
INSERT INTO public.experiment_runs VALUES ('1f4817c276a89fc58461d118299f4c7b', 1798135474443, 9, 'one-way', '9f167992dbebe122c21901252230aaff', 'NRPAD', 'nrpad revision 1', 0.0005, 921, 'done', 0.0001646, 0);
INSERT INTO public.experiment_runs VALUES ('2868517d5c695ece55946ac26eb5f694', 1798135474443, 22, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'GNRPA-LS', 'gnrpa-ls revision 1', 0.0005, 9280, 'done', 0.0013754, 0);
INSERT INTO public.experiment_runs VALUES ('2935af380fc4b2f6d4c613eb96db5e32', 1798135474443, 1, 'town', '642d5a1224c738c76f525fff92f9caf0', 'GNRPA waiting-weight=75 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.3967767, 0);
INSERT INTO public.experiment_runs VALUES ('2b9e12f28bdd67930a05a5da6cb0bfe9', 1798135474443, 7, 'one-way', '9f167992dbebe122c21901252230aaff', 'GNRPA waiting-weight=75 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.0088002, 0);
INSERT INTO public.experiment_runs VALUES ('481f0cee25b5aaf43cfa2e8038c23e05', 1798135474443, 16, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'GNRPA-LS', 'gnrpa-ls revision 1', 0.0005, 8896, 'done', 0.0002127, 0);
INSERT INTO public.experiment_runs VALUES ('4c91ef8d8a9641306db98255cfb27bde', 1798135474443, 0, 'town', '642d5a1224c738c76f525fff92f9caf0', 'GNRPA waiting-weight=50 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.4018705, 0);
INSERT INTO public.experiment_runs VALUES ('5de81a95d16ee0b018ff474d967aa831', 1798135474443, 23, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'OR-Tools', 'ortools revision 1', 0.0018000000000000002, 50001728, 'done', 0.0136728, 0);
INSERT INTO public.experiment_runs VALUES ('60e403ead26095290939ac47e27431ca', 1798135474443, 17, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'OR-Tools', 'ortools revision 1', 0.0018000000000000002, 50001728, 'done', 0.0159763, 0);
INSERT INTO public.experiment_runs VALUES ('6564058f6a361912c42c6a4a41af46b9', 1798135474443, 20, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0070472, 0);
INSERT INTO public.experiment_runs VALUES ('6f7fd25b39d4ee63f5680096f90539bd', 1798135474443, 27, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0048224, 0);
INSERT INTO public.experiment_runs VALUES ('6fd83bc4427f2b71d6738284925eebb5', 1798135474443, 24, 'town', '642d5a1224c738c76f525fff92f9caf0', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0050475, 0);
INSERT INTO public.experiment_runs VALUES ('8373d3a35d29e1a129f404db1d4dc73a', 1798135474443, 3, 'town', '642d5a1224c738c76f525fff92f9caf0', 'NRPAD', 'nrpad revision 1', 0.0005, 921, 'done', 0.0085763, 0);
INSERT INTO public.experiment_runs VALUES ('84b3c8cd258eed26fd4f3c5c9566c202', 1798135474443, 5, 'town', '642d5a1224c738c76f525fff92f9caf0', 'OR-Tools', 'ortools revision 1', 0.0018000000000000002, 50001728, 'done', 0.0120519, 0);
INSERT INTO public.experiment_runs VALUES ('880bb3922c12728177f7f24ae4198607', 1798135474443, 26, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0012866, 0);
INSERT INTO public.experiment_runs VALUES ('95dfa60d389ba6f67865cedafa78e7b8', 1798135474443, 8, 'one-way', '9f167992dbebe122c21901252230aaff', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0013041, 0);
INSERT INTO public.experiment_runs VALUES ('99910ed5604dbc03c2329fbef1ec4f19', 1798135474443, 13, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'GNRPA waiting-weight=75 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.0005972, 0);
INSERT INTO public.experiment_runs VALUES ('a11763af919be41c6cef10031efb3afa', 1798135474443, 4, 'town', '642d5a1224c738c76f525fff92f9caf0', 'GNRPA-LS', 'gnrpa-ls revision 1', 0.0005, 8896, 'done', 0.1763528, 0);
INSERT INTO public.experiment_runs VALUES ('a52781cdc5237208a46d0f426148ed2c', 1798135474443, 10, 'one-way', '9f167992dbebe122c21901252230aaff', 'GNRPA-LS', 'gnrpa-ls revision 1', 0.0005, 8896, 'done', 0.0052793, 0);
INSERT INTO public.experiment_runs VALUES ('a96d9fa31831d3ac62918fc389b9283a', 1798135474443, 15, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'NRPAD', 'nrpad revision 1', 0.0005, 921, 'done', 0.0511552, 0);
INSERT INTO public.experiment_runs VALUES ('b684467bcc56d0d0202320f8a3c6dec2', 1798135474443, 18, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'GNRPA waiting-weight=50 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.0394727, 0);
INSERT INTO public.experiment_runs VALUES ('c3fb9aa0f111873687166d1367760e53', 1798135474443, 12, 'demo-c1', 'f62d353c966a49104c49e50cc4a704dc', 'GNRPA waiting-weight=50 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.0001321, 0);
INSERT INTO public.experiment_runs VALUES ('d449d863d7cf5e6c766a7727c6e1ba15', 1798135474443, 2, 'town', '642d5a1224c738c76f525fff92f9caf0', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.1044316, 0);
INSERT INTO public.experiment_runs VALUES ('db9d88eb01fba1126a44a0c5d351351d', 1798135474443, 19, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'GNRPA waiting-weight=75 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.0089548, 0);
INSERT INTO public.experiment_runs VALUES ('e31c4d44dbd0fe56990c11a1391975f7', 1798135474443, 25, 'one-way', '9f167992dbebe122c21901252230aaff', 'Späte "NRPA"', 'nrpa revision 2', 0.0005, 896, 'done', 0.0069187, 0);
INSERT INTO public.experiment_runs VALUES ('e977ff13b1365258862a74e74efec907', 1798135474443, 21, 'day', '888efc57b3f4b2c46e5c131445d84a60', 'NRPAD', 'nrpad revision 1', 0.0005, 921, 'done', 0.0002261, 0);
INSERT INTO public.experiment_runs VALUES ('f4fb641e263def00e1be05062d8842f3', 1798135474443, 6, 'one-way', '9f167992dbebe122c21901252230aaff', 'GNRPA waiting-weight=50 level=2 iterations=5', 'gnrpa revision 1', 0.0005, 1177, 'done', 0.0820138, 0);


--
-- Data for Name: experiments; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.experiments VALUES (1798135474443, 'released', 0, '{"instances":[{"label":"town","id":"642d5a1224c738c76f525fff92f9caf0"},{"label":"one-way","id":"9f167992dbebe122c21901252230aaff"},{"label":"demo-c1","id":"f62d353c966a49104c49e50cc4a704dc"},{"label":"day","id":"888efc57b3f4b2c46e5c131445d84a60"}],"configurations":[{"label":"GNRPA waiting-weight=50 level=2 iterations=5","kind":"gnrpa","revision":1,"settings":{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":50,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0},"identity":"alpha=1;distance-weight=15;iterations=5;lateness-weight=10;level=2;temperature=1;unvisited-cost=1000000;vehicle-cost=0;waiting-weight=50","seeds":[1],"group":"GNRPA","swept":["waiting-weight","level","iterations"]},{"label":"GNRPA waiting-weight=75 level=2 iterations=5","kind":"gnrpa","revision":1,"settings":{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0},"identity":"alpha=1;distance-weight=15;iterations=5;lateness-weight=10;level=2;temperature=1;unvisited-cost=1000000;vehicle-cost=0;waiting-weight=75","seeds":[1],"group":"GNRPA","swept":["waiting-weight","level","iterations"]},{"label":"Sp\u00E4te \u0022NRPA\u0022","kind":"nrpa","revision":2,"settings":{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"},"identity":"alpha=1;iterations=100;level=1;unvisited-cost=1000000000;vehicle-cost=10000000;windows=penalised","seeds":[1,7],"group":"Sp\u00E4te \u0022NRPA\u0022","swept":[]},{"label":"NRPAD","kind":"nrpad","revision":1,"settings":{"level":1,"iterations":100,"alpha":1,"distance-weight":15,"cpu-limit":"3600s","vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto"},"identity":"alpha=1;cpu-limit=3600s;distance-weight=15;iterations=100;level=1;unvisited-cost=1000000;vehicle-cost=0","seeds":[1],"group":"NRPAD","swept":[]},{"label":"GNRPA-LS","kind":"gnrpa-ls","revision":1,"settings":{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"unvisited-cost":1000000},"identity":"alpha=10;iterations=8;level=2;playout-limit=3;unvisited-cost=1000000;vehicle-cost=0","seeds":[1],"group":"GNRPA-LS","swept":[]},{"label":"OR-Tools","kind":"ortools","revision":1,"settings":{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0,"unvisited-cost":1000000},"identity":"first-solution=path-cheapest-arc;metaheuristic=guided-local-search;solution-limit=3;unvisited-cost=1000000;vehicle-cost=0","seeds":[1],"group":"OR-Tools","swept":[]}],"preset":null,"objective":"distance"}', 0);


--
-- Data for Name: instances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.instances VALUES ('642d5a1224c738c76f525fff92f9caf0', 'town', '{"format":1,"name":"town","fleet":3,"capacity":100,"rounding":"dimacs","demand":[0,10,10,10],"ready":[0,0,0,40],"due":[200,25,25,90],"service":[0,5,5,5],"x":[0,20,-20,0],"y":[0,0,0.5,12.25],"names":["Depot","Bakery","School","Mill"]}');
INSERT INTO public.instances VALUES ('9f167992dbebe122c21901252230aaff', 'one-way', '{"format":1,"name":"one-way","fleet":3,"capacity":100,"rounding":"dimacs","demand":[0,60,30,15],"ready":[0,0,5,5],"due":[100,50,50,50],"service":[0,0,0,0],"matrix":[0,4,9,7.2,8,0,3,9,6,9,0,2,5,9,8,0]}');
INSERT INTO public.instances VALUES ('f62d353c966a49104c49e50cc4a704dc', 'demo-c1', '{"format":1,"name":"demo-c1","fleet":3,"capacity":100,"rounding":"dimacs","demand":[0,23,30,15],"ready":[0,0,41,109],"due":[1236,88,155,273],"service":[0,90,90,90],"x":[50,55,56,59],"y":[50,53,55,55]}');
INSERT INTO public.instances VALUES ('888efc57b3f4b2c46e5c131445d84a60', 'day', '{"format":2,"name":"day","fleet":3,"capacity":100,"rounding":"dimacs","demand":[0,10,20,30],"ready":[480,510,540,480],"due":[1020,600,720,960],"service":[0,10,15,5],"x":[11.5,11.55,11.48,11.6],"y":[48.1,48.12,48.15,48.08],"geographic":true,"speed":30,"names":["Depot","B\u00E4ckerei","Inn, old","Mill"],"clock_times":true,"kilometres":true}');


--
-- Data for Name: membership; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: membership_versions; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: results; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.results VALUES ('4c91ef8d8a9641306db98255cfb27bde', 2, 95.3, 0, 95.3, 25, 0.4018705, 0.074930976, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:21.663Z', '[]', '[[2,3],[1]]', '[[1,0.1420774,95.3]]');
INSERT INTO public.results VALUES ('2935af380fc4b2f6d4c613eb96db5e32', 2, 95.3, 0, 95.3, 25, 0.3967767, 0.043241372, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:21.669Z', '[]', '[[2,3],[1]]', '[[1,0.1353319,95.3]]');
INSERT INTO public.results VALUES ('d449d863d7cf5e6c766a7727c6e1ba15', 1, 95.6, 0, 12000095.6, 100, 0.1044316, 0.021225777000000008, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:21.810Z', '[{"kind":"late","route":1,"customer":1,"amount":43.400000000000006,"message":"route 1: it reaches customer 1 (Bakery) at 68.4, which is 43.4 after it is due (25)"},{"kind":"late","route":1,"customer":2,"amount":88.4,"message":"route 1: it reaches customer 2 (School) at 113.4, which is 88.4 after it is due (25)"}]', '[[3,1,2]]', '[[1,0.0809579,30000104.4],[2,0.082866,21000104.4],[3,0.0828999,12000095.6]]');
INSERT INTO public.results VALUES ('6fd83bc4427f2b71d6738284925eebb5', 1, 86.5, 0, 11000086.5, 100, 0.0050475, 0.0012964260000000172, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.109Z', '[{"kind":"late","route":1,"customer":2,"amount":51.5,"message":"route 1: it reaches customer 2 (School) at 76.5, which is 51.5 after it is due (25)"}]', '[[1,3,2]]', '[[1,6.57E-05,21000104.4],[2,8.57E-05,11000086.5]]');
INSERT INTO public.results VALUES ('8373d3a35d29e1a129f404db1d4dc73a', 2, 95.6, 0, 95.6, 100, 0.0085763, 0.00022012199999998927, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:21.829Z', '[]', '[[1,3],[2]]', '[[1,0.00014564299999998698,104.4],[4,0.00015852699999999165,95.6]]');
INSERT INTO public.results VALUES ('a11763af919be41c6cef10031efb3afa', 2, 95.3, 0, 95.3, 3, 0.1763528, 0.037010746, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:21.882Z', '[]', '[[1],[2,3]]', '[[1,0.0630682,95.3]]');
INSERT INTO public.results VALUES ('84b3c8cd258eed26fd4f3c5c9566c202', 2, 95.3, 0, 95.3, 3, 0.0120519, 0.0033764920000000087, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.954Z', '[]', '[[2,3],[1]]', '[[1,0.0110057,104.4],[2,0.0113266,95.6],[3,0.0116017,95.3]]');
INSERT INTO public.results VALUES ('f4fb641e263def00e1be05062d8842f3', 2, 25.2, 0, 25.2, 25, 0.0820138, 0.017401723000000008, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.052Z', '[]', '[[1,2],[3]]', '[[1,9.55E-05,25.2]]');
INSERT INTO public.results VALUES ('2b9e12f28bdd67930a05a5da6cb0bfe9', 2, 25.2, 0, 25.2, 25, 0.0088002, 0.00017916600000000837, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.062Z', '[]', '[[1,2],[3]]', '[[1,8.52E-05,25.2]]');
INSERT INTO public.results VALUES ('95dfa60d389ba6f67865cedafa78e7b8', 2, 25.2, 0, 20000025.2, 100, 0.0013041, 0.001300805000000016, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.065Z', '[]', '[[3],[1,2]]', '[[1,0.0001333,30000039.2],[2,0.0001511,20000025.2]]');
INSERT INTO public.results VALUES ('e31c4d44dbd0fe56990c11a1391975f7', 2, 25.2, 0, 20000025.2, 100, 0.0069187, 0.0015490300000000068, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.111Z', '[]', '[[1,2],[3]]', '[[1,0.0001381,20000025.2]]');
INSERT INTO public.results VALUES ('1f4817c276a89fc58461d118299f4c7b', 2, 25.2, 0, 25.2, 100, 0.0001646, 0.0001567229999999975, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.085Z', '[]', '[[1,2],[3]]', '[[1,9.061899999998624E-05,25.2]]');
INSERT INTO public.results VALUES ('a52781cdc5237208a46d0f426148ed2c', 2, 25.2, 0, 25.2, 3, 0.0052793, 0.00023597100000000149, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.964Z', '[]', '[[1,2],[3]]', '[[1,0.0051733,25.2]]');
INSERT INTO public.results VALUES ('1075d46c9328f8c8adfb24dd4ed4f3f0', 2, 25.2, 0, 25.2, 3, 0.0147524, 0.005527036000000013, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.969Z', '[]', '[[3],[1,2]]', '[[1,0.003119,25.2]]');
INSERT INTO public.results VALUES ('c3fb9aa0f111873687166d1367760e53', 1, 21.2, 0, 21.2, 25, 0.0001321, 0.00012697700000000034, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.980Z', '[]', '[[1,2,3]]', '[[1,8.57E-05,21.2]]');
INSERT INTO public.results VALUES ('99910ed5604dbc03c2329fbef1ec4f19', 1, 21.2, 0, 21.2, 25, 0.0005972, 0.00017977700000001984, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.979Z', '[]', '[[1,2,3]]', '[[1,0.0005304,21.2]]');
INSERT INTO public.results VALUES ('1b17b461e97069ad3bdef5cfb7f30c0e', 1, 24.6, 0, 12000024.6, 100, 0.0010719, 0.0010677989999999804, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:22.972Z', '[{"kind":"late","route":1,"customer":1,"amount":115.4,"message":"route 1: it reaches customer 1 at 203.4, which is 115.4 after it is due (88)"},{"kind":"late","route":1,"customer":2,"amount":140.59999999999997,"message":"route 1: it reaches customer 2 at 295.6, which is 140.6 after it is due (155)"}]', '[[3,1,2]]', '[[1,7.72E-05,30000047.6],[2,0.0001342,20000036.2],[3,0.0001575,12000024.6]]');
INSERT INTO public.results VALUES ('880bb3922c12728177f7f24ae4198607', 1, 21.2, 0, 10000021.2, 100, 0.0012866, 0.0012812590000000346, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.089Z', '[]', '[[1,2,3]]', '[[1,6.12E-05,20000036.2],[2,8.14E-05,11000021],[3,9.4E-05,10000021.2]]');
INSERT INTO public.results VALUES ('a96d9fa31831d3ac62918fc389b9283a', 1, 21.2, 0, 21.2, 100, 0.0511552, 0.009708682000000024, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.011Z', '[]', '[[1,2,3]]', '[[1,8.803499999998632E-05,21.2]]');
INSERT INTO public.results VALUES ('481f0cee25b5aaf43cfa2e8038c23e05', 1, 21.2, 0, 21.2, 3, 0.0002127, 0.00020734800000002385, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.007Z', '[]', '[[1,2,3]]', '[[1,0.0001371,21.2]]');
INSERT INTO public.results VALUES ('60e403ead26095290939ac47e27431ca', 1, 21.2, 0, 21.2, 3, 0.0159763, 0.0031291799999999814, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.024Z', '[]', '[[1,2,3]]', '[[1,0.0077401,21.2]]');
INSERT INTO public.results VALUES ('b684467bcc56d0d0202320f8a3c6dec2', 1, 27.5, 0, 27.5, 25, 0.0394727, 0.00570905599999999, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.061Z', '[]', '[[1,3,2]]', '[[1,0.000124,29.9],[4,0.0001333,27.5]]');
INSERT INTO public.results VALUES ('db9d88eb01fba1126a44a0c5d351351d', 1, 27.5, 0, 27.5, 25, 0.0089548, 0.00030415099999997475, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.048Z', '[]', '[[1,3,2]]', '[[1,0.0001473,29.9],[4,0.0001566,27.5]]');
INSERT INTO public.results VALUES ('6564058f6a361912c42c6a4a41af46b9', 1, 25.2, 0, 10000025.2, 100, 0.0070472, 0.0013780079999999861, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.036Z', '[]', '[[3,1,2]]', '[[1,8.66E-05,30000035.4],[2,0.0001098,20000031.5],[3,0.0001229,10000025.2]]');
INSERT INTO public.results VALUES ('6f7fd25b39d4ee63f5680096f90539bd', 1, 27.5, 0, 10000027.5, 100, 0.0048224, 0.0013958040000000005, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.090Z', '[]', '[[1,3,2]]', '[[1,0.0003933,20000031.5],[2,0.0004161,10000027.5]]');
INSERT INTO public.results VALUES ('e977ff13b1365258862a74e74efec907', 1, 25.2, 0, 25.2, 100, 0.0002261, 0.0002196510000000429, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.110Z', '[]', '[[2,1,3]]', '[[1,0.00012730800000004816,29.9],[4,0.00014592300000004776,25.2]]');
INSERT INTO public.results VALUES ('2868517d5c695ece55946ac26eb5f694', 1, 25.2, 0, 25.2, 3, 0.0013754, 0.0013747540000000336, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.111Z', '[]', '[[2,1,3]]', '[[1,0.0001318,35.4],[2,0.0013358,25.2]]');
INSERT INTO public.results VALUES ('5de81a95d16ee0b018ff474d967aa831', 1, 25.2, 0, 25.2, 3, 0.0136728, 0.0031037569999999848, 'Finished', 'vm-16250-dd4181', 'AMD EPYC', '1.1.0', '2026-12-24T18:04:23.069Z', '[]', '[[3,1,2]]', '[[1,0.0126393,27.5],[2,0.0128192,25.2]]');


--
-- Data for Name: runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.runs VALUES ('1075d46c9328f8c8adfb24dd4ed4f3f0', 'f8b40094271d2cf2abfa5b88800590ca', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('1b17b461e97069ad3bdef5cfb7f30c0e', 'f3b5d7afbaa22eb06a3934d62f13e630', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('1f4817c276a89fc58461d118299f4c7b', 'f8b40094271d2cf2abfa5b88800590ca', 'nrpad', 1, '{"level":1,"iterations":100,"alpha":1,"distance-weight":15,"cpu-limit":"3600s","vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('2868517d5c695ece55946ac26eb5f694', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'gnrpa-ls', 1, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('2935af380fc4b2f6d4c613eb96db5e32', 'fcee234259fa3c00d4109db6a6199a67', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('2b9e12f28bdd67930a05a5da6cb0bfe9', 'f8b40094271d2cf2abfa5b88800590ca', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('481f0cee25b5aaf43cfa2e8038c23e05', 'f3b5d7afbaa22eb06a3934d62f13e630', 'gnrpa-ls', 1, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('4c91ef8d8a9641306db98255cfb27bde', 'fcee234259fa3c00d4109db6a6199a67', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":50,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('5de81a95d16ee0b018ff474d967aa831', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('60e403ead26095290939ac47e27431ca', 'f3b5d7afbaa22eb06a3934d62f13e630', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('6564058f6a361912c42c6a4a41af46b9', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('6f7fd25b39d4ee63f5680096f90539bd', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 7, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('6fd83bc4427f2b71d6738284925eebb5', 'fcee234259fa3c00d4109db6a6199a67', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 7, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('8373d3a35d29e1a129f404db1d4dc73a', 'fcee234259fa3c00d4109db6a6199a67', 'nrpad', 1, '{"level":1,"iterations":100,"alpha":1,"distance-weight":15,"cpu-limit":"3600s","vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('84b3c8cd258eed26fd4f3c5c9566c202', 'fcee234259fa3c00d4109db6a6199a67', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('880bb3922c12728177f7f24ae4198607', 'f3b5d7afbaa22eb06a3934d62f13e630', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 7, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('95dfa60d389ba6f67865cedafa78e7b8', 'f8b40094271d2cf2abfa5b88800590ca', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('99910ed5604dbc03c2329fbef1ec4f19', 'f3b5d7afbaa22eb06a3934d62f13e630', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('a11763af919be41c6cef10031efb3afa', 'fcee234259fa3c00d4109db6a6199a67', 'gnrpa-ls', 1, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('a52781cdc5237208a46d0f426148ed2c', 'f8b40094271d2cf2abfa5b88800590ca', 'gnrpa-ls', 1, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"unvisited-cost":1000000}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('a96d9fa31831d3ac62918fc389b9283a', 'f3b5d7afbaa22eb06a3934d62f13e630', 'nrpad', 1, '{"level":1,"iterations":100,"alpha":1,"distance-weight":15,"cpu-limit":"3600s","vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('b684467bcc56d0d0202320f8a3c6dec2', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":50,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('c3fb9aa0f111873687166d1367760e53', 'f3b5d7afbaa22eb06a3934d62f13e630', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":50,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('d449d863d7cf5e6c766a7727c6e1ba15', 'fcee234259fa3c00d4109db6a6199a67', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('db9d88eb01fba1126a44a0c5d351351d', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('e31c4d44dbd0fe56990c11a1391975f7', 'f8b40094271d2cf2abfa5b88800590ca', 'nrpa', 2, '{"level":1,"iterations":100,"alpha":1,"vehicle-cost":10000000,"unvisited-cost":1000000000,"move-code":"arc","early-return":false,"windows":"penalised","period":1,"restart":false,"engine":"auto"}', 7, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('e977ff13b1365258862a74e74efec907', 'ea7d47531ca09171248dd0ef1d8e8ff8', 'nrpad', 1, '{"level":1,"iterations":100,"alpha":1,"distance-weight":15,"cpu-limit":"3600s","vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '');
INSERT INTO public.runs VALUES ('f4fb641e263def00e1be05062d8842f3', 'f8b40094271d2cf2abfa5b88800590ca', 'gnrpa', 1, '{"level":2,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":50,"lateness-weight":10,"vehicle-cost":0,"unvisited-cost":1000000,"move-code":"arc","early-return":false,"windows":"hard","period":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '');


--
-- Data for Name: schema_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.schema_version VALUES (1);
INSERT INTO public.schema_version VALUES (2);


--
-- Data for Name: silos; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Name: experiment_counts experiment_counts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.experiment_counts
    ADD CONSTRAINT experiment_counts_pkey PRIMARY KEY (experiment_id, state, label, solver, redo, part);


--
-- Name: experiment_runs experiment_runs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.experiment_runs
    ADD CONSTRAINT experiment_runs_pkey PRIMARY KEY (run_key, experiment_id, place);


--
-- Name: experiments experiments_name_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.experiments
    ADD CONSTRAINT experiments_name_key UNIQUE (name);


--
-- Name: experiments experiments_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.experiments
    ADD CONSTRAINT experiments_pkey PRIMARY KEY (id);


--
-- Name: instances instances_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_pkey PRIMARY KEY (id);


--
-- Name: membership membership_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.membership
    ADD CONSTRAINT membership_pkey PRIMARY KEY (deploymentid, address, port, generation);


--
-- Name: membership_versions membership_versions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.membership_versions
    ADD CONSTRAINT membership_versions_pkey PRIMARY KEY (deploymentid);


--
-- Name: results results_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.results
    ADD CONSTRAINT results_pkey PRIMARY KEY (key);


--
-- Name: runs runs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_pkey PRIMARY KEY (key);


--
-- Name: schema_version schema_version_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schema_version
    ADD CONSTRAINT schema_version_pkey PRIMARY KEY (version);


--
-- Name: silos silos_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.silos
    ADD CONSTRAINT silos_pkey PRIMARY KEY (name);


--
-- Name: experiment_runs_queue; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX experiment_runs_queue ON public.experiment_runs USING btree (experiment_id, state, place);


--
-- Name: runs_running; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX runs_running ON public.runs USING btree (silo) WHERE (state = 'running'::text);


--
-- PostgreSQL database dump complete
--


