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
    redo integer DEFAULT 0 NOT NULL,
    awaited_until bigint DEFAULT 0 NOT NULL,
    origins text DEFAULT ''::text NOT NULL,
    submission bigint DEFAULT 0 NOT NULL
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
    trace text NOT NULL,
    cost double precision,
    route_vehicles text DEFAULT ''::text NOT NULL,
    cpu_model text DEFAULT ''::text NOT NULL,
    cpu_speed double precision DEFAULT 0 NOT NULL,
    chosen text DEFAULT ''::text NOT NULL,
    no_solution text DEFAULT ''::text NOT NULL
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
    failures text DEFAULT ''::text NOT NULL,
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
    r.key,
    COALESCE(d.cost, d.distance) AS cost,
    d.route_vehicles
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
-- Name: membership_key; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.membership_key (
    pem text NOT NULL
);


--
-- Name: membership_versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.membership_versions (
    deploymentid text NOT NULL,
    version integer DEFAULT 0 NOT NULL
);


--
-- Name: orleansquery; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.orleansquery (
    querykey text NOT NULL,
    querytext text NOT NULL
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

INSERT INTO public.experiment_counts VALUES (1798780399661, 'OR-Tools', 'ortools revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'GNRPA bias-rate=0', 'gnrpa revision 5', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'Späte "NRPA"', 'nrpa revision 5', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'NMCS', 'nmcs revision 1', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'GNRPA bias-rate=1', 'gnrpa revision 5', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'GNRPA-LS', 'gnrpa-ls revision 4 on 2 threads', 'pending', 0, 0, 0, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'GNRPA bias-rate=1', 'gnrpa revision 5', 'done', 4, 0.002, 0.0009476, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'GNRPA bias-rate=0', 'gnrpa revision 5', 'done', 4, 0.002, 0.0056315, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'NMCS', 'nmcs revision 1', 'done', 4, 0.002, 0.0008695, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'Späte "NRPA"', 'nrpa revision 5', 'done', 4, 0.002, 0.002333, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'OR-Tools', 'ortools revision 1', 'done', 4, 0.0678, 0.1378428, 0, 0);
INSERT INTO public.experiment_counts VALUES (1798780399661, 'GNRPA-LS', 'gnrpa-ls revision 4 on 2 threads', 'done', 4, 0.003018, 0.0025448, 0, 0);


--
-- Data for Name: experiment_runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.experiment_runs VALUES ('09187705637c95f70f72b336c411f31c', 1798780399661, 16, 'day', '86cadf253288e5b8fc5f0d0e3ec7033f', 'NMCS', 'nmcs revision 1', 0.0005, 1088, 'done', 3.36e-05, 0);
INSERT INTO public.experiment_runs VALUES ('174b7f48caee8b29b145499e2920a4d1', 1798780399661, 19, 'stops', '316afe442eb9c7d5b28c417bf6bda586', 'GNRPA bias-rate=0', 'gnrpa revision 5', 0.0005, 7128, 'done', 3.91e-05, 0);
INSERT INTO public.experiment_runs VALUES ('25e7b7cc855c720058294ab8b05455b7', 1798780399661, 18, 'day', '86cadf253288e5b8fc5f0d0e3ec7033f', 'OR-Tools', 'ortools revision 1', 0.0018000000000000002, 50001728, 'done', 0.0018616, 0);
INSERT INTO public.experiment_runs VALUES ('29e7a85c5c2365ad4765a7a30f11489b', 1798780399661, 3, 'demo-c1', '2f2b9fb8cfad48a98de009f17779c88b', 'GNRPA bias-rate=1', 'gnrpa revision 5', 0.0005, 568024, 'done', 0.00069, 0);
INSERT INTO public.experiment_runs VALUES ('2e83e3a7626482b1a95650fd417ae1ff', 1798780399661, 9, 'one-way', '67b95b49bb08f6fde1d1e5886470f57c', 'Späte "NRPA"', 'nrpa revision 5', 0.0005, 1728, 'done', 0.0005328, 0);
INSERT INTO public.experiment_runs VALUES ('35bcdb8cd224fd29b1fcf76d0caf0079', 1798780399661, 17, 'day', '86cadf253288e5b8fc5f0d0e3ec7033f', 'GNRPA-LS', 'gnrpa-ls revision 4 on 2 threads', 0.0005, 10208, 'done', 0.0001111, 0);
INSERT INTO public.experiment_runs VALUES ('41d9767d0bde18f213d0f9628cef6e0a', 1798780399661, 5, 'demo-c1', '2f2b9fb8cfad48a98de009f17779c88b', 'NMCS', 'nmcs revision 1', 0.0005, 693668, 'done', 0.0005478, 0);
INSERT INTO public.experiment_runs VALUES ('551685c149d926ac9af418df34011c18', 1798780399661, 6, 'demo-c1', '2f2b9fb8cfad48a98de009f17779c88b', 'GNRPA-LS', 'gnrpa-ls revision 4 on 2 threads', 0.001518, 1119888, 'done', 0.0004504, 0);
INSERT INTO public.experiment_runs VALUES ('57ff5140be449c06608736fed7bdac13', 1798780399661, 13, 'day', '86cadf253288e5b8fc5f0d0e3ec7033f', 'GNRPA bias-rate=0', 'gnrpa revision 5', 0.0005, 1728, 'done', 4.96e-05, 0);
INSERT INTO public.experiment_runs VALUES ('5f87e173df3a8fefaf511cefbc964819', 1798780399661, 14, 'day', '86cadf253288e5b8fc5f0d0e3ec7033f', 'GNRPA bias-rate=1', 'gnrpa revision 5', 0.0005, 2880, 'done', 3.78e-05, 0);
INSERT INTO public.experiment_runs VALUES ('6c972b38309b7368e982e6ba9a6578e1', 1798780399661, 12, 'one-way', '67b95b49bb08f6fde1d1e5886470f57c', 'OR-Tools', 'ortools revision 1', 0.0018000000000000002, 50001728, 'done', 0.0070131, 0);
INSERT INTO public.experiment_runs VALUES ('7977a516148e4176dd0bd2a6ff187c5c', 1798780399661, 23, 'stops', '316afe442eb9c7d5b28c417bf6bda586', 'GNRPA-LS', 'gnrpa-ls revision 4 on 2 threads', 0.0005, 26928, 'done', 0.0002635, 0);
INSERT INTO public.experiment_runs VALUES ('82b90516ed03894eab0aa7fc754e8e13', 1798780399661, 15, 'day', '86cadf253288e5b8fc5f0d0e3ec7033f', 'Späte "NRPA"', 'nrpa revision 5', 0.0005, 1728, 'done', 4.66e-05, 0);
INSERT INTO public.experiment_runs VALUES ('8383e285e5758723e4299943a3e66594', 1798780399661, 4, 'demo-c1', '2f2b9fb8cfad48a98de009f17779c88b', 'Späte "NRPA"', 'nrpa revision 5', 0.0005, 1101708, 'done', 0.0016184, 0);
INSERT INTO public.experiment_runs VALUES ('905cb5ab324558c84c85bfbfaf5c70c9', 1798780399661, 20, 'stops', '316afe442eb9c7d5b28c417bf6bda586', 'GNRPA bias-rate=1', 'gnrpa revision 5', 0.0005, 7128, 'done', 5.88e-05, 0);
INSERT INTO public.experiment_runs VALUES ('93beba256575ce111bc441f488be9420', 1798780399661, 10, 'one-way', '67b95b49bb08f6fde1d1e5886470f57c', 'NMCS', 'nmcs revision 1', 0.0005, 1088, 'done', 0.0001808, 0);
INSERT INTO public.experiment_runs VALUES ('a441dd4427dbf003df10413463945fd4', 1798780399661, 8, 'one-way', '67b95b49bb08f6fde1d1e5886470f57c', 'GNRPA bias-rate=1', 'gnrpa revision 5', 0.0005, 2880, 'done', 0.000161, 0);
INSERT INTO public.experiment_runs VALUES ('b3c7796c81118c777a4704d6e5571591', 1798780399661, 22, 'stops', '316afe442eb9c7d5b28c417bf6bda586', 'NMCS', 'nmcs revision 1', 0.0005, 7128, 'done', 0.0001073, 0);
INSERT INTO public.experiment_runs VALUES ('bc4e83e3081993be1ccbbe31b9eda688', 1798780399661, 0, 'demo-c1', '2f2b9fb8cfad48a98de009f17779c88b', 'OR-Tools', 'ortools revision 1', 0.060000000000000005, 51101708, 'done', 0.063228, 0);
INSERT INTO public.experiment_runs VALUES ('db8a83382fc1a6913d6041b83ef3fa99', 1798780399661, 11, 'one-way', '67b95b49bb08f6fde1d1e5886470f57c', 'GNRPA-LS', 'gnrpa-ls revision 4 on 2 threads', 0.0005, 10208, 'done', 0.0017198, 0);
INSERT INTO public.experiment_runs VALUES ('dbb3daaea1a81eef2cc3d34b6932c740', 1798780399661, 7, 'one-way', '67b95b49bb08f6fde1d1e5886470f57c', 'GNRPA bias-rate=0', 'gnrpa revision 5', 0.0005, 1728, 'done', 0.0049566, 0);
INSERT INTO public.experiment_runs VALUES ('dfbb2b796437d3959f792979a0489da4', 1798780399661, 1, 'stops', '316afe442eb9c7d5b28c417bf6bda586', 'OR-Tools', 'ortools revision 1', 0.004200000000000001, 50008748, 'done', 0.0657401, 0);
INSERT INTO public.experiment_runs VALUES ('eb32f6b3fe7b4a1e3b82ed30d2945d20', 1798780399661, 2, 'demo-c1', '2f2b9fb8cfad48a98de009f17779c88b', 'GNRPA bias-rate=0', 'gnrpa revision 5', 0.0005, 364408, 'done', 0.0005862, 0);
INSERT INTO public.experiment_runs VALUES ('f018d131aba63f86c5156645cee7f3c3', 1798780399661, 21, 'stops', '316afe442eb9c7d5b28c417bf6bda586', 'Späte "NRPA"', 'nrpa revision 5', 0.0005, 11988, 'done', 0.0001352, 0);


--
-- Data for Name: experiments; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.experiments VALUES (1798780399661, 'released', 0, '{"instances":[{"label":"demo-c1","id":"2f2b9fb8cfad48a98de009f17779c88b"},{"label":"one-way","id":"67b95b49bb08f6fde1d1e5886470f57c","changes":"capacity = 100"},{"label":"day","id":"86cadf253288e5b8fc5f0d0e3ec7033f","changes":"capacity = 100, speed = 30"},{"label":"stops","id":"316afe442eb9c7d5b28c417bf6bda586","changes":"fleet = fleet.csv"}],"configurations":[{"label":"GNRPA bias-rate=0","kind":"gnrpa","revision":5,"settings":{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":0},"identity":"alpha=1;distance-weight=15;iterations=5;lateness-weight=10;level=1;temperature=1;vehicle-cost=0;waiting-weight=75","seeds":[1],"group":"GNRPA","swept":["bias-rate"]},{"label":"GNRPA bias-rate=1","kind":"gnrpa","revision":5,"settings":{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":1},"identity":"alpha=1;bias-rate=1;distance-weight=15;iterations=5;lateness-weight=10;level=1;temperature=1;vehicle-cost=0;waiting-weight=75","seeds":[1],"group":"GNRPA","swept":["bias-rate"]},{"label":"Sp\u00E4te \u0022NRPA\u0022","kind":"nrpa","revision":5,"settings":{"level":1,"iterations":"auto","alpha":1,"playout-limit":20,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":2,"restart":false,"engine":"auto"},"identity":"alpha=1;beam=2;iterations=auto;level=1;playout-limit=20;vehicle-cost=0","seeds":[1],"group":"Sp\u00E4te \u0022NRPA\u0022","swept":[]},{"label":"NMCS","kind":"nmcs","revision":1,"settings":{"level":1,"distance-weight":60,"waiting-weight":75,"lateness-weight":10,"playout-limit":20,"early-return":false,"restart":false,"vehicle-cost":0},"identity":"distance-weight=60;early-return=false;lateness-weight=10;level=1;playout-limit=20;restart=false;vehicle-cost=0;waiting-weight=75","seeds":[1],"group":"NMCS","swept":[]},{"label":"GNRPA-LS","kind":"gnrpa-ls","revision":4,"settings":{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"threads":2,"replanned-playouts":""},"identity":"alpha=10;iterations=8;level=2;playout-limit=3;threads=2;vehicle-cost=0","seeds":[1],"group":"GNRPA-LS","swept":[]},{"label":"OR-Tools","kind":"ortools","revision":1,"settings":{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0},"identity":"first-solution=path-cheapest-arc;metaheuristic=guided-local-search;solution-limit=3;vehicle-cost=0","seeds":[1],"group":"OR-Tools","swept":[]}],"preset":null,"objective":"cost"}', 0, 0, '', 1798780399661);


--
-- Data for Name: instances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.instances VALUES ('2f2b9fb8cfad48a98de009f17779c88b', 'demo-c1', '{"format":3,"name":"demo-c1","fleet":25,"capacity":200,"rounding":"exact","demand":[0,23,30,15,10,19,17,25,27,25,5,20,18,13,15,13,18,10,16,14,17,18,24,21,8,23,26,30,15,30,22,16,6,14,28,28,6,8,25,9,24,20,26,29,22,20,26,15,6,13,2,18,15,17,15,20,20,25,29,16,4,19,14,6,15,25,26,23,4,23,28,7,21,21,4,24,7,9,27,19,27,3,9,4,14,20,26,21,23,23,16,9,13,6,27,7,22,15,16,18,15],"ready":[0,0,41,109,208,332,430,487,608,698,804,0,32,139,243,327,454,502,643,738,791,8,91,183,239,359,468,566,645,698,849,0,102,155,231,362,465,530,631,721,812,0,91,178,275,327,437,528,642,707,817,0,31,131,223,346,439,565,646,713,801,0,30,156,218,334,395,485,582,700,779,0,63,133,229,307,449,506,615,689,783,0,61,157,257,347,447,528,591,733,805,0,39,174,261,367,461,524,591,734,788],"due":[1236,88,155,273,360,418,512,641,704,810,886,103,212,293,377,481,536,678,725,836,969,74,173,269,395,457,538,626,737,874,911,114,164,293,405,466,547,682,767,863,962,95,175,272,359,491,571,668,748,873,975,73,205,289,385,452,553,625,728,853,949,85,162,222,346,414,543,633,724,788,917,57,151,269,363,467,515,660,733,847,933,60,147,243,331,429,525,636,763,803,915,56,201,254,353,429,521,644,771,812,968],"service":[0,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90,90],"x":[50,55,56,59,60,60,60,57,57,49,49,65,68,72,71,73,72,67,64,73,75,75,74,78,79,78,76,79,83,79,76,86,87,88,87,86,87,95,98,100,100,15,11,12,13,15,10,7,7,2,16,74,77,77,78,82,88,85,86,80,78,45,44,41,40,42,45,45,41,40,54,42,46,45,43,43,48,39,38,36,36,43,43,40,36,32,31,37,40,40,38,73,77,79,82,83,84,87,86,84,77],"y":[50,53,55,55,58,59,65,65,67,66,65,25,27,26,23,19,18,18,20,30,32,82,83,83,83,82,87,88,89,93,95,29,30,31,27,21,20,27,27,25,30,35,31,29,28,29,28,26,33,31,24,57,57,55,59,55,57,66,67,67,66,47,47,46,44,44,40,40,39,38,38,40,37,33,29,28,28,35,35,38,38,58,62,67,67,67,59,59,55,54,54,41,45,41,41,41,39,38,45,45,32]}');
INSERT INTO public.instances VALUES ('67b95b49bb08f6fde1d1e5886470f57c', 'one-way', '{"format":3,"name":"one-way","fleet":3,"capacity":100,"rounding":"exact","demand":[0,60,30,15],"ready":[0,0,5,5],"due":[100,50,50,50],"service":[0,0,0,0],"matrix":[0,4,9,7.25,8,0,3,9,6,9,0,2,5,9,8,0]}');
INSERT INTO public.instances VALUES ('86cadf253288e5b8fc5f0d0e3ec7033f', 'day', '{"format":3,"name":"day","fleet":3,"capacity":100,"rounding":"exact","demand":[0,10,20,30],"ready":[480,510,540,480],"due":[1020,600,720,960],"service":[0,10,15,5],"x":[11.5,11.55,11.48,11.6],"y":[48.1,48.12,48.15,48.08],"geographic":true,"speed":30,"names":["Depot","B\u00E4ckerei","Inn, old","Mill"],"clock_times":true,"kilometres":true}');
INSERT INTO public.instances VALUES ('316afe442eb9c7d5b28c417bf6bda586', 'stops', '{"format":3,"name":"stops","fleet":3,"capacity":35,"rounding":"exact","demand":[0,0,14,8,11,13,19,12,12],"ready":[0,0,66,138,59,16,7,0,147],"due":[500,500,185,319,157,116,135,268,450],"service":[0,0,10,10,10,10,10,10,10],"x":[15,23,0,45,40,47,2,30,25],"y":[37,38,30,30,9,0,19,38,46],"rules":{"depots":2,"kinds":[{"name":"Van","count":2,"start":0,"ends_anywhere":false,"capacity":25,"other_capacities":[],"ready":0,"due":400,"max_duration":170,"fixed_cost":30,"distance_cost":1,"time_cost":0,"skills":[],"reloads":0},{"name":"Fridge","count":1,"start":1,"end":0,"ends_anywhere":false,"capacity":35,"other_capacities":[],"ready":40,"due":500,"max_duration":220,"fixed_cost":60,"distance_cost":1.5,"time_cost":0,"skills":["cold"],"reloads":0}],"requests":[{"is_pickup":false,"other_demands":[],"skills":[],"release":0},{"is_pickup":false,"other_demands":[],"skills":[],"release":0},{"is_pickup":false,"other_demands":[],"skills":[],"release":0},{"is_pickup":false,"other_demands":[],"skills":[],"release":0},{"is_pickup":false,"other_demands":[],"skills":["cold"],"release":0},{"is_pickup":false,"other_demands":[],"skills":[],"prize":29,"release":0},{"is_pickup":true,"other_demands":[],"skills":[],"release":0},{"is_pickup":true,"partner":8,"other_demands":[],"skills":[],"release":0},{"is_pickup":false,"partner":7,"other_demands":[],"skills":[],"release":0}]},"names":["North","South","Bakery","School","Clinic","Kiosk","Mill","Archive","Library"]}');


--
-- Data for Name: membership; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: membership_key; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: membership_versions; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: orleansquery; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.orleansquery VALUES ('InsertMembershipVersionKey', '
    WITH created AS (INSERT INTO membership_versions (DeploymentId) VALUES (@DeploymentId) ON CONFLICT DO NOTHING RETURNING 1)
    SELECT EXISTS (SELECT FROM created)');
INSERT INTO public.orleansquery VALUES ('InsertMembershipKey', '
    WITH raised AS (
        UPDATE membership_versions SET Version = Version + 1
        WHERE DeploymentId = @DeploymentId AND Version = @Version AND NOT EXISTS (
            SELECT FROM membership
            WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation)
        RETURNING 1),
    written AS (
        INSERT INTO membership
            (DeploymentId, Address, Port, Generation, SiloName, HostName, Status, ProxyPort, StartTime, IAmAliveTime)
        SELECT @DeploymentId, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime
        FROM raised
        RETURNING 1)
    SELECT EXISTS (SELECT FROM written)');
INSERT INTO public.orleansquery VALUES ('UpdateMembershipKey', '
    WITH raised AS (
        UPDATE membership_versions SET Version = Version + 1
        WHERE DeploymentId = @DeploymentId AND Version = @Version AND EXISTS (
            SELECT FROM membership
            WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation)
        RETURNING 1),
    written AS (
        UPDATE membership
        SET Status = @Status, SuspectTimes = @SuspectTimes, IAmAliveTime = GREATEST(IAmAliveTime, @IAmAliveTime)
        FROM raised
        WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation
        RETURNING 1)
    SELECT EXISTS (SELECT FROM written)');
INSERT INTO public.orleansquery VALUES ('UpdateIAmAlivetimeKey', '
    UPDATE membership SET IAmAliveTime = GREATEST(IAmAliveTime, @IAmAliveTime)
    WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation
      AND set_config(''synchronous_commit'', ''off'', true) IS NOT NULL');
INSERT INTO public.orleansquery VALUES ('MembershipReadAllKey', '
    SELECT m.*, Version FROM membership_versions v LEFT JOIN membership m ON m.DeploymentId = v.DeploymentId
    WHERE v.DeploymentId = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('MembershipReadRowKey', '
    SELECT m.*, Version FROM membership_versions v LEFT JOIN membership m
        ON m.DeploymentId = v.DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation
    WHERE v.DeploymentId = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('GatewaysQueryKey', '
    SELECT Address, ProxyPort, Generation FROM membership
    WHERE DeploymentId = @DeploymentId AND Status = @Status AND ProxyPort > 0');
INSERT INTO public.orleansquery VALUES ('CleanupDefunctSiloEntriesKey', '
    DELETE FROM membership WHERE DeploymentId = @DeploymentId AND Status = 6 AND IAmAliveTime < @IAmAliveTime');
INSERT INTO public.orleansquery VALUES ('CleanupDefunctSiloEntryKey', '
    DELETE FROM membership
    WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation AND Status = 6');
INSERT INTO public.orleansquery VALUES ('DeleteMembershipTableEntriesKey', '
    WITH members AS (DELETE FROM membership WHERE DeploymentId = @DeploymentId)
    DELETE FROM membership_versions WHERE DeploymentId = @DeploymentId');


--
-- Data for Name: results; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.results VALUES ('eb32f6b3fe7b4a1e3b82ed30d2945d20', 12, 1561.4968902513865, 0, 1561.4968902513865, 5, 0.0005862, 0.0005850109999999964, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:05.968Z', '[]', '[[61,62,63,4,5,6,8,9,10,90],[81,82,83,84,85,86,87,88,89,70],[12,73,74,75,76,77,68,79,80,50],[1,2,3,54,55,56,57,58,59,60],[21,22,24,25,26,27,28,29,30],[91,52,53,14,16,17,18,19,20,100],[71,72,64,65,66,7,69,49],[51,92,93,94,35,36,37,38,39,40],[31,32,33,34,15,97,98,99],[11,13,44,45,46,47,48],[41,42,43,95,96,67,78],[23]]', '[[1,0.0005453,1581.8136993226915],[4,0.0005674,1561.4968902513865]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.1, '', '');
INSERT INTO public.results VALUES ('29e7a85c5c2365ad4765a7a30f11489b', 13, 1527.0209129218667, 0, 1527.0209129218667, 5, 0.00069, 0.0006892569999999987, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.030Z', '[]', '[[11,12,13,94,95,96,97,99,59,60],[61,62,63,64,65,66,67,78,79,90],[1,2,3,4,5,6,7,8,9,10],[81,82,83,84,85,86,87,88,89,70],[21,22,24,25,56,57,58,29,30],[71,72,73,74,75,76,17,18,19,100],[91,92,53,55,26,27,28,39,40],[32,34,35,36,37,38,98,20],[41,42,43,45,46,47,48,49,50],[52,93,33,15,16,68,69,80],[51,23,54,77],[31,14],[44]]', '[[1,0.0006352,1543.5810340638582],[4,0.0006661,1527.0209129218667]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('8383e285e5758723e4299943a3e66594', 25, 4161.722008401918, 6, 6004161.7220084015, 20, 0.0016184, 0.0016164089999999853, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.065Z', '[{"kind":"unserved","route":null,"customer":2,"amount":0,"message":"customer 2 is not served"},{"kind":"unserved","route":null,"customer":32,"amount":0,"message":"customer 32 is not served"},{"kind":"unserved","route":null,"customer":41,"amount":0,"message":"customer 41 is not served"},{"kind":"unserved","route":null,"customer":52,"amount":0,"message":"customer 52 is not served"},{"kind":"unserved","route":null,"customer":71,"amount":0,"message":"customer 71 is not served"},{"kind":"unserved","route":null,"customer":82,"amount":0,"message":"customer 82 is not served"}]', '[[1,93,5,19,90],[89,70,20],[57,8,39,40],[43,9,49,50],[51,22,47,99,59,60],[21,16,37,68,79,80],[3,64,74,66,46,69,100],[48,29],[97,28,30],[92,45,15,87,98],[84,86,18,10],[56,17,58],[35,27,88],[81,33,95,78,38],[65,7,77],[34,85,26],[42,75,76,67],[72,25,36],[13,4,54,6],[91,14,24],[73,55,96],[61,83,94],[31,63,44],[11,23],[12,62,53]]', '[[1,0.0001709,12003794.052157871],[4,0.0005543,10003944.57372192],[5,0.0007097,7004163.989432329],[13,0.0012862,6004161.7220084015]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.1, '{"iterations":10,"restart":true}', '');
INSERT INTO public.results VALUES ('41d9767d0bde18f213d0f9628cef6e0a', 12, 1160.942006547502, 0, 1160.942006547502, 20, 0.0005478, 0.000543509999999997, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:05.893Z', '[]', '[[20,100],[61,62,63,64,65,66,67,68,69,79,50],[1,2,3,4,5,6,7,8,9,10],[81,82,83,84,85,86,87,88,89,90],[71,72,73,74,75,76,77,78,80,70],[51,52,53,55,56,57,58,59,60],[91,92,93,94,95,96,97,98,99,40],[11,12,13,14,15,16,17,18,19],[41,42,43,44,45,46,47,48,49],[21,22,23,24,25,26,27,28,29],[31,32,33,34,35,36,37,38,39],[54,30]]', '[[1,0.000297,1182.83234471081],[11,0.0004323,1176.3150585425146],[20,0.0005407,1160.942006547502]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('551685c149d926ac9af418df34011c18', 12, 1194.9425076333596, 0, 1194.9425076333596, 3, 0.0004504, 0.0004354989999999781, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.259Z', '[]', '[[1,52,3,4,5,6,7,8,9,10],[11,14,35,36,37,38,39,100,20],[2,12,13,97,98,99,59,60],[71,72,73,74,75,76,77,78,69,70],[91,92,93,94,95,96,19,40],[51,53,54,55,56,57,58,29,30],[41,42,43,44,45,46,47,48,49,50],[61,62,63,64,65,66,67,68],[21,22,23,24,25,26,27,28],[82,83,84,85],[31,32,33,34,15,16,17,18,79,80],[81,86,87,88,89,90]]', '[[1,0.0004135,1194.9425076333596]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('bc4e83e3081993be1ccbbe31b9eda688', 12, 1356.5035842309044, 0, 1356.5035842309044, 3, 0.063228, 0.017716603999999997, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:05.644Z', '[]', '[[31,32,33,34,35,36,29],[21,22,23,24,25,26,27,28],[41,42,43,44,45,46,48],[11,12,13,14,15,16,47,49],[51,52,53,54,55,56,57,58,59,30],[91,92,93,94,95,96,37,38,39,40],[71,72,73,17,97,98,99,60],[64,74,75,76,18,19,20,100],[66,77,78,79,50],[81,82,83,84,85,86,87,88,89,70],[1,2,3,4,5,6,7,8,9,10],[61,62,63,65,67,68,69,80,90]]', '[[1,0.0350419,1464.6343588228883],[2,0.0448784,1378.1850418393062],[3,0.0463731,1356.5035842309044]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.1, '', '');
INSERT INTO public.results VALUES ('dbb3daaea1a81eef2cc3d34b6932c740', 2, 25.25, 0, 25.25, 5, 0.0049566, 0.0007310199999999989, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.086Z', '[]', '[[1,2],[3]]', '[[1,0.0049217,25.25]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('a441dd4427dbf003df10413463945fd4', 2, 25.25, 0, 25.25, 5, 0.000161, 0.00014133100000000842, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.085Z', '[]', '[[1,2],[3]]', '[[1,0.0001383,25.25]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('2e83e3a7626482b1a95650fd417ae1ff', 2, 25.25, 0, 25.25, 20, 0.0005328, 0.0005038810000000116, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.085Z', '[]', '[[1,2],[3]]', '[[1,0.0004584,38.25],[7,0.0005008,33],[11,0.0005038,25.25]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '{"iterations":10,"restart":true}', '');
INSERT INTO public.results VALUES ('93beba256575ce111bc441f488be9420', 2, 25.25, 0, 25.25, 8, 0.0001808, 0.00016615799999999958, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.262Z', '[]', '[[1,2],[3]]', '[[1,0.0001606,25.25]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('db8a83382fc1a6913d6041b83ef3fa99', 2, 25.25, 0, 25.25, 3, 0.0017198, 0.0008538719999999778, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.264Z', '[]', '[[1,2],[3]]', '[[1,0.0016541,25.25]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('6c972b38309b7368e982e6ba9a6578e1', 2, 25.25, 0, 25.25, 3, 0.0070131, 0.003027321999999999, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.285Z', '[]', '[[3],[1,2]]', '[[1,0.0016564,25.25]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.1, '', '');
INSERT INTO public.results VALUES ('57ff5140be449c06608736fed7bdac13', 1, 30.08409007359148, 0, 30.08409007359148, 5, 4.96e-05, 3.11159999999977e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.285Z', '[]', '[[1,2,3]]', '[[1,4.55E-05,30.08409007359148]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('5f87e173df3a8fefaf511cefbc964819', 1, 30.08409007359148, 0, 30.08409007359148, 5, 3.78e-05, 2.6719000000008375e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.287Z', '[]', '[[1,2,3]]', '[[1,3.05E-05,30.08409007359148]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.1, '', '');
INSERT INTO public.results VALUES ('82b90516ed03894eab0aa7fc754e8e13', 1, 25.475127632276482, 0, 25.475127632276482, 20, 4.66e-05, 3.158699999999959e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.298Z', '[]', '[[2,1,3]]', '[[1,2.86E-05,25.475127632276482]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '{"iterations":10,"restart":true}', '');
INSERT INTO public.results VALUES ('09187705637c95f70f72b336c411f31c', 1, 25.475127632276482, 0, 25.475127632276482, 7, 3.36e-05, 2.2924000000007494e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.293Z', '[]', '[[2,1,3]]', '[[1,2.17E-05,30.08409007359148],[2,2.22E-05,25.475127632276482]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('35bcdb8cd224fd29b1fcf76d0caf0079', 1, 25.475127632276482, 0, 25.475127632276482, 3, 0.0001111, 0.00010098999999999525, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.295Z', '[]', '[[2,1,3]]', '[[1,0.0001021,25.475127632276482]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('25e7b7cc855c720058294ab8b05455b7', 1, 25.475127632276486, 0, 25.475127632276486, 3, 0.0018616, 0.001845789999999986, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.292Z', '[]', '[[3,1,2]]', '[[1,0.0013168,27.705793462977464],[2,0.0014165,25.475127632276486]]', NULL, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');
INSERT INTO public.results VALUES ('174b7f48caee8b29b145499e2920a4d1', 3, 287.43553483922034, 0, 468.3964828704701, 5, 3.91e-05, 3.8306999999987434e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.402Z', '[]', '[[6],[7,5,8],[2,4,3]]', '[[1,2.4E-05,468.3964828704701]]', 468.3964828704701, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 300, '', '');
INSERT INTO public.results VALUES ('905cb5ab324558c84c85bfbfaf5c70c9', 2, 207.9413446218137, 1, 1000347.0166491363, 5, 5.88e-05, 5.707500000001753e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.422Z', '[{"kind":"unserved","route":null,"customer":4,"amount":0,"message":"customer 4 (Clinic) is not served"}]', '[[5,3],[7,2,6,8]]', '[[1,1.77E-05,1000347.0166491363]]', 347.0166491363283, '[1,3]', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.6, '', '');
INSERT INTO public.results VALUES ('f018d131aba63f86c5156645cee7f3c3', 3, 214.91911904882508, 0, 381.8605256076885, 20, 0.0001352, 0.00013372999999999857, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.401Z', '[]', '[[7,3,8],[2,6],[5,4]]', '[[1,2.53E-05,1000428.078580017],[2,2.98E-05,391.6467262941701],[13,0.0001053,381.8605256076885]]', 381.8605256076885, '', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 300, '{"iterations":10,"restart":true}', '');
INSERT INTO public.results VALUES ('b3c7796c81118c777a4704d6e5571591', 2, 219.51502045188215, 0, 359.8362820926152, 20, 0.0001073, 8.458599999999761e-05, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.378Z', '[]', '[[5,3,7,8],[4,6,2]]', '[[1,4.91E-05,467.2657345981817],[4,6.05E-05,457.0735653171512],[5,6.39E-05,377.41601523785823],[17,9.86E-05,359.8362820926152]]', 359.8362820926152, '[1,3]', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.6, '', '');
INSERT INTO public.results VALUES ('7977a516148e4176dd0bd2a6ff187c5c', 2, 219.51502045188215, 0, 359.8362820926152, 3, 0.0002635, 0.00025370800000001914, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:06.354Z', '[]', '[[5,3,7,8],[4,6,2]]', '[[1,0.0002441,359.8362820926152]]', 359.8362820926152, '[1,3]', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 299.1, '', '');
INSERT INTO public.results VALUES ('dfbb2b796437d3959f792979a0489da4', 2, 167.69891890246853, 1, 1000316.5799340757, 3, 0.0657401, 0.018469025, 'Finished', 'vm-12685-1e8fd9', 'AMD EPYC', '2.0.0', '2027-01-01T05:13:05.654Z', '[{"kind":"unserved","route":null,"customer":4,"amount":0,"message":"customer 4 (Clinic) is not served"}]', '[[2,6],[7,5,3,8]]', '[[1,0.0644739,1000362.3726685202],[2,0.0651621,1000353.8966601033],[3,0.0653216,1000316.5799340757]]', 316.57993407574264, '[2,3]', 'AMD EPYC, family 26 model 2 stepping 1, 512-bit vectors', 301.2, '', '');


--
-- Data for Name: runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.runs VALUES ('09187705637c95f70f72b336c411f31c', '0a5b39083e93e43f8a0235c6bac211eb', 'nmcs', 1, '{"level":1,"distance-weight":60,"waiting-weight":75,"lateness-weight":10,"playout-limit":20,"early-return":false,"restart":false,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('25e7b7cc855c720058294ab8b05455b7', '0a5b39083e93e43f8a0235c6bac211eb', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('174b7f48caee8b29b145499e2920a4d1', '4c5b967bd3e5ee488677aa47c4dd1502', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('29e7a85c5c2365ad4765a7a30f11489b', 'ed864640b6083cd1a8736cce598202f9', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":1}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('2e83e3a7626482b1a95650fd417ae1ff', 'e730f771b7c45bc959226544ca7866b8', 'nrpa', 5, '{"level":1,"iterations":"auto","alpha":1,"playout-limit":20,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":2,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('35bcdb8cd224fd29b1fcf76d0caf0079', '0a5b39083e93e43f8a0235c6bac211eb', 'gnrpa-ls', 4, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"threads":2,"replanned-playouts":""}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('41d9767d0bde18f213d0f9628cef6e0a', 'ed864640b6083cd1a8736cce598202f9', 'nmcs', 1, '{"level":1,"distance-weight":60,"waiting-weight":75,"lateness-weight":10,"playout-limit":20,"early-return":false,"restart":false,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('551685c149d926ac9af418df34011c18', 'ed864640b6083cd1a8736cce598202f9', 'gnrpa-ls', 4, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"threads":2,"replanned-playouts":""}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('57ff5140be449c06608736fed7bdac13', '0a5b39083e93e43f8a0235c6bac211eb', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('5f87e173df3a8fefaf511cefbc964819', '0a5b39083e93e43f8a0235c6bac211eb', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":1}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('6c972b38309b7368e982e6ba9a6578e1', 'e730f771b7c45bc959226544ca7866b8', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('7977a516148e4176dd0bd2a6ff187c5c', '4c5b967bd3e5ee488677aa47c4dd1502', 'gnrpa-ls', 4, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"threads":2,"replanned-playouts":""}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('82b90516ed03894eab0aa7fc754e8e13', '0a5b39083e93e43f8a0235c6bac211eb', 'nrpa', 5, '{"level":1,"iterations":"auto","alpha":1,"playout-limit":20,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":2,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('8383e285e5758723e4299943a3e66594', 'ed864640b6083cd1a8736cce598202f9', 'nrpa', 5, '{"level":1,"iterations":"auto","alpha":1,"playout-limit":20,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":2,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('905cb5ab324558c84c85bfbfaf5c70c9', '4c5b967bd3e5ee488677aa47c4dd1502', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":1}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('93beba256575ce111bc441f488be9420', 'e730f771b7c45bc959226544ca7866b8', 'nmcs', 1, '{"level":1,"distance-weight":60,"waiting-weight":75,"lateness-weight":10,"playout-limit":20,"early-return":false,"restart":false,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('a441dd4427dbf003df10413463945fd4', 'e730f771b7c45bc959226544ca7866b8', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":1}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('b3c7796c81118c777a4704d6e5571591', '4c5b967bd3e5ee488677aa47c4dd1502', 'nmcs', 1, '{"level":1,"distance-weight":60,"waiting-weight":75,"lateness-weight":10,"playout-limit":20,"early-return":false,"restart":false,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('bc4e83e3081993be1ccbbe31b9eda688', 'ed864640b6083cd1a8736cce598202f9', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('db8a83382fc1a6913d6041b83ef3fa99', 'e730f771b7c45bc959226544ca7866b8', 'gnrpa-ls', 4, '{"level":2,"iterations":8,"alpha":10,"playout-limit":3,"vehicle-cost":0,"threads":2,"replanned-playouts":""}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('dbb3daaea1a81eef2cc3d34b6932c740', 'e730f771b7c45bc959226544ca7866b8', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('dfbb2b796437d3959f792979a0489da4', '4c5b967bd3e5ee488677aa47c4dd1502', 'ortools', 1, '{"first-solution":"path-cheapest-arc","metaheuristic":"guided-local-search","solution-limit":3,"vehicle-cost":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('eb32f6b3fe7b4a1e3b82ed30d2945d20', 'ed864640b6083cd1a8736cce598202f9', 'gnrpa', 5, '{"level":1,"iterations":5,"alpha":1,"temperature":1,"distance-weight":15,"waiting-weight":75,"lateness-weight":10,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":1,"restart":false,"engine":"auto","bias-rate":0}', 1, 'done', 1, 0, 0, '', '', '');
INSERT INTO public.runs VALUES ('f018d131aba63f86c5156645cee7f3c3', '4c5b967bd3e5ee488677aa47c4dd1502', 'nrpa', 5, '{"level":1,"iterations":"auto","alpha":1,"playout-limit":20,"vehicle-cost":0,"move-code":"arc","early-return":false,"windows":"hard","period":1,"beam":2,"restart":false,"engine":"auto"}', 1, 'done', 1, 0, 0, '', '', '');


--
-- Data for Name: schema_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.schema_version VALUES (1);
INSERT INTO public.schema_version VALUES (2);
INSERT INTO public.schema_version VALUES (3);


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
-- Name: orleansquery orleansquery_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.orleansquery
    ADD CONSTRAINT orleansquery_pkey PRIMARY KEY (querykey);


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
-- Name: runs_retrying; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX runs_retrying ON public.runs USING btree (key) WHERE ((state = 'pending'::text) AND (errors > 0));


--
-- Name: runs_running; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX runs_running ON public.runs USING btree (silo) WHERE (state = 'running'::text);


--
-- Name: membership_key; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.membership_key ENABLE ROW LEVEL SECURITY;

--
-- Name: membership_key writers; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY writers ON public.membership_key USING (has_table_privilege(('public.runs'::regclass)::oid, 'UPDATE'::text));


--
-- Name: TABLE membership_key; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT ON TABLE public.membership_key TO PUBLIC;


--
-- Name: TABLE orleansquery; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT ON TABLE public.orleansquery TO PUBLIC;


--
-- PostgreSQL database dump complete
--


