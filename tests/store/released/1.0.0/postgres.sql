CREATE TABLE public.accounts (
    id bigint NOT NULL,
    name character varying NOT NULL,
    appointed character varying,
    unreachable character varying,
    time_zone character varying,
    awaiting character varying,
    memo json NOT NULL,
    menu character varying NOT NULL,
    board character varying,
    board_message bigint
);
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.conflicts (
    candidate_id integer NOT NULL,
    faculty_id integer NOT NULL
);
CREATE TABLE public.drafts (
    id integer NOT NULL,
    drive_id integer NOT NULL,
    round character varying NOT NULL,
    change character varying NOT NULL,
    base integer NOT NULL,
    revision integer NOT NULL,
    insisted boolean NOT NULL,
    plan json NOT NULL,
    pins json NOT NULL,
    created timestamp without time zone NOT NULL
);
CREATE SEQUENCE public.drafts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.drafts_id_seq OWNED BY public.drafts.id;
CREATE TABLE public.drives (
    id integer NOT NULL,
    uid character varying NOT NULL,
    config json NOT NULL,
    listed_slots json NOT NULL,
    survey_open boolean NOT NULL,
    revision integer NOT NULL,
    planned_revision integer NOT NULL,
    version integer NOT NULL,
    review_version integer NOT NULL,
    review_deadline timestamp without time zone,
    has_shortlist boolean NOT NULL,
    rejection character varying
);
CREATE SEQUENCE public.drives_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.drives_id_seq OWNED BY public.drives.id;
CREATE TABLE public.facts (
    name character varying NOT NULL,
    value character varying NOT NULL
);
CREATE TABLE public.inbox (
    id integer NOT NULL,
    mark character varying NOT NULL,
    update_id bigint NOT NULL,
    account_id bigint,
    update json,
    created timestamp without time zone NOT NULL
);
CREATE SEQUENCE public.inbox_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.inbox_id_seq OWNED BY public.inbox.id;
CREATE TABLE public.interests (
    person_id integer NOT NULL,
    topic_id integer NOT NULL
);
CREATE TABLE public.interviews (
    id integer NOT NULL,
    drive_id integer NOT NULL,
    candidate_id integer NOT NULL,
    start timestamp without time zone NOT NULL,
    "end" timestamp without time zone NOT NULL,
    room character varying NOT NULL,
    since integer NOT NULL,
    until integer
);
CREATE SEQUENCE public.interviews_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.interviews_id_seq OWNED BY public.interviews.id;
CREATE TABLE public.invitations (
    secret character varying NOT NULL,
    role character varying NOT NULL
);
CREATE TABLE public.jobs (
    id integer NOT NULL,
    task character varying NOT NULL,
    drive_id integer NOT NULL,
    account_id bigint,
    arguments json NOT NULL,
    due timestamp without time zone NOT NULL
);
CREATE SEQUENCE public.jobs_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.jobs_id_seq OWNED BY public.jobs.id;
CREATE TABLE public.outbox (
    id integer NOT NULL,
    kind character varying NOT NULL,
    lane character varying NOT NULL,
    chat_id bigint,
    person_id integer,
    bulk boolean NOT NULL,
    content json NOT NULL,
    file bytea,
    replaces bigint,
    board character varying,
    tried boolean NOT NULL,
    parked character varying NOT NULL,
    reported boolean NOT NULL,
    expires timestamp without time zone,
    created timestamp without time zone NOT NULL
);
CREATE SEQUENCE public.outbox_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.outbox_id_seq OWNED BY public.outbox.id;
CREATE TABLE public.people (
    id integer NOT NULL,
    drive_id integer NOT NULL,
    role character varying NOT NULL,
    code character varying NOT NULL,
    name character varying NOT NULL,
    spelling character varying NOT NULL,
    email character varying NOT NULL,
    dossier character varying NOT NULL,
    account_id bigint,
    secret character varying NOT NULL,
    imported boolean NOT NULL,
    standing character varying NOT NULL,
    step character varying NOT NULL,
    busy json NOT NULL,
    max_load integer,
    max_per_day integer,
    lead boolean NOT NULL,
    suggested boolean NOT NULL,
    answered json NOT NULL,
    proposed boolean NOT NULL,
    shortlisted boolean NOT NULL,
    rejected boolean NOT NULL,
    left_out character varying,
    told json NOT NULL,
    confirmed boolean,
    own_moves integer NOT NULL
);
CREATE SEQUENCE public.people_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.people_id_seq OWNED BY public.people.id;
CREATE TABLE public.pins (
    id integer NOT NULL,
    candidate_id integer NOT NULL,
    faculty_id integer,
    start timestamp without time zone
);
CREATE SEQUENCE public.pins_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.pins_id_seq OWNED BY public.pins.id;
CREATE TABLE public.reminded (
    person_id integer NOT NULL,
    occasion character varying NOT NULL
);
CREATE TABLE public.reviews (
    id integer NOT NULL,
    drive_id integer NOT NULL,
    round character varying NOT NULL,
    candidate_id integer NOT NULL,
    faculty_id integer NOT NULL,
    score integer,
    comment character varying NOT NULL
);
CREATE SEQUENCE public.reviews_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.reviews_id_seq OWNED BY public.reviews.id;
CREATE TABLE public.seats (
    interview_id integer NOT NULL,
    faculty_id integer NOT NULL
);
CREATE TABLE public.topics (
    id integer NOT NULL,
    drive_id integer NOT NULL,
    domain character varying NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE public.topics_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.topics_id_seq OWNED BY public.topics.id;
CREATE TABLE public.versions (
    drive_id integer NOT NULL,
    number integer NOT NULL,
    change character varying NOT NULL,
    author_id bigint,
    interviews_changed integer NOT NULL,
    people_owed integer NOT NULL,
    pins_before json NOT NULL,
    reported boolean NOT NULL,
    created timestamp without time zone NOT NULL
);
ALTER TABLE ONLY public.drafts ALTER COLUMN id SET DEFAULT nextval('public.drafts_id_seq'::regclass);
ALTER TABLE ONLY public.drives ALTER COLUMN id SET DEFAULT nextval('public.drives_id_seq'::regclass);
ALTER TABLE ONLY public.inbox ALTER COLUMN id SET DEFAULT nextval('public.inbox_id_seq'::regclass);
ALTER TABLE ONLY public.interviews ALTER COLUMN id SET DEFAULT nextval('public.interviews_id_seq'::regclass);
ALTER TABLE ONLY public.jobs ALTER COLUMN id SET DEFAULT nextval('public.jobs_id_seq'::regclass);
ALTER TABLE ONLY public.outbox ALTER COLUMN id SET DEFAULT nextval('public.outbox_id_seq'::regclass);
ALTER TABLE ONLY public.people ALTER COLUMN id SET DEFAULT nextval('public.people_id_seq'::regclass);
ALTER TABLE ONLY public.pins ALTER COLUMN id SET DEFAULT nextval('public.pins_id_seq'::regclass);
ALTER TABLE ONLY public.reviews ALTER COLUMN id SET DEFAULT nextval('public.reviews_id_seq'::regclass);
ALTER TABLE ONLY public.topics ALTER COLUMN id SET DEFAULT nextval('public.topics_id_seq'::regclass);
INSERT INTO public.accounts VALUES (102, 'Prof. Alder', NULL, NULL, NULL, NULL, '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.accounts VALUES (108, 'Chen Koel', NULL, NULL, NULL, NULL, '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (103, 'Prof. Cedar', NULL, NULL, NULL, NULL, '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.accounts VALUES (107, 'Bo Heron', NULL, NULL, NULL, NULL, '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (106, 'Asha Ibis', NULL, NULL, NULL, NULL, '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (110, 'Fay Egret', NULL, NULL, NULL, NULL, '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (104, 'Prof. Larch', NULL, NULL, NULL, NULL, '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.accounts VALUES (111, 'Gita Crane', NULL, NULL, 'Europe/Berlin', NULL, '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (105, 'Prof. Baobab', NULL, NULL, NULL, NULL, '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.accounts VALUES (100, 'Prof. Teak', NULL, NULL, NULL, 'comment:1', '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.accounts VALUES (112, 'Prof. Rowan', NULL, NULL, NULL, NULL, '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.accounts VALUES (113, 'hana', NULL, NULL, NULL, 'name:15', '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (109, 'Dara Myna', NULL, 'has blocked the bot', NULL, NULL, '{}', '', NULL, NULL);
INSERT INTO public.accounts VALUES (1, 'Coordinator', 'settings', NULL, NULL, NULL, '{"uploads": {"4": {"arguments": {"name": "candidates.csv", "file_id": "cca03bba8a1ff55e440d6c80ac554bba", "answers": {}}, "counts": [1, 0, 0, 0, 0, 0, 0, 0]}}}', 'status setup invite plan reschedule find export help', 'job 4', 119);
INSERT INTO public.accounts VALUES (101, 'Prof. Neem', NULL, NULL, NULL, NULL, '{}', 'me agenda reviews timezone help', NULL, NULL);
INSERT INTO public.alembic_version VALUES ('0001');
INSERT INTO public.conflicts VALUES (7, 6);
INSERT INTO public.drafts VALUES (4, 1, 'interview', 'move', 2, 8, false, '{"interviews": {"c1": {"candidate": "c1", "panel": ["f1", "f5"], "slot": 12, "span": {"start": "2040-06-12T06:30:00Z", "end": "2040-06-12T07:00:00Z"}, "room": "Room 2"}, "c2": {"candidate": "c2", "panel": ["f2", "f5"], "slot": 2, "span": {"start": "2040-06-11T05:30:00Z", "end": "2040-06-11T06:00:00Z"}, "room": "Room 1"}, "c3": {"candidate": "c3", "panel": ["f2", "f3"], "slot": 14, "span": {"start": "2040-06-12T07:30:00Z", "end": "2040-06-12T08:00:00Z"}, "room": "Room 1"}, "c4": {"candidate": "c4", "panel": ["f3", "f4"], "slot": 2, "span": {"start": "2040-06-11T05:30:00Z", "end": "2040-06-11T06:00:00Z"}, "room": "Room 2"}, "c5": {"candidate": "c5", "panel": ["f4", "f5"], "slot": 3, "span": {"start": "2040-06-11T06:00:00Z", "end": "2040-06-11T06:30:00Z"}, "room": "Room 2"}, "chat-13": {"candidate": "chat-13", "panel": ["f1", "f5"], "slot": 5, "span": {"start": "2040-06-11T07:00:00Z", "end": "2040-06-11T07:30:00Z"}, "room": "Room 2"}}, "left_out": {}, "notes": []}', '{"c3": [["f3", null], [null, "2040-06-12T07:30:00+00:00"]]}', '2040-05-14 06:00:03.702759');
INSERT INTO public.drives VALUES (1, 'Yjjm9LGrd1D_9v7mYpS7Dg', '{"name": "Test admissions", "time_zone": "Asia/Kolkata", "days": ["2040-06-11", "2040-06-12"], "hours": ["10:00:00", "14:00:00"], "breaks": [], "slot_minutes": 30, "gap_minutes": 0, "rooms": ["Room 1", "Room 2"], "panel_size": 2, "max_load": 6, "min_load": 0, "max_per_day": null, "review_panel_size": 3, "review_max_load": null, "panels": "joint", "colouring": "tabu", "seed": 1, "effort": 0.2, "notice_hours": 12.0, "candidates_move_themselves": true, "replace_panelists": true}', '[]', true, 8, 8, 2, 1, '2040-05-21 18:29:00', true, NULL);
INSERT INTO public.facts VALUES ('username', 'rap_sandbox_bot');
INSERT INTO public.facts VALUES ('mail', '');
INSERT INTO public.inbox VALUES (1, '11bbb9471eb9b9c69453614e1e935de1', 840873636, NULL, NULL, '2040-05-14 06:00:00.32223');
INSERT INTO public.inbox VALUES (3, '4a355d85653a3fe016957f61215ede4e', 840873638, NULL, NULL, '2040-05-14 06:00:00.473161');
INSERT INTO public.inbox VALUES (10, '56de09422b2439065793e0727cfaf755', 840873645, NULL, NULL, '2040-05-14 06:00:00.473187');
INSERT INTO public.inbox VALUES (5, '66c5a672b429d4bcf4242d2af52523a0', 840873640, NULL, NULL, '2040-05-14 06:00:00.47317');
INSERT INTO public.inbox VALUES (6, 'cfa25ff26f63fc94d43891cc8f0a5891', 840873641, NULL, NULL, '2040-05-14 06:00:00.473174');
INSERT INTO public.inbox VALUES (7, '8932f74eec31a2476722a08c163deec0', 840873642, NULL, NULL, '2040-05-14 06:00:00.473177');
INSERT INTO public.inbox VALUES (9, 'c5523117a49e5836c858c14259bde288', 840873644, NULL, NULL, '2040-05-14 06:00:00.473184');
INSERT INTO public.inbox VALUES (4, '4b62d37cb26a12f69187836fb668ed53', 840873639, NULL, NULL, '2040-05-14 06:00:00.473166');
INSERT INTO public.inbox VALUES (11, '27f3e8fc496e50abd26f1ef9e0fadb20', 840873646, NULL, NULL, '2040-05-14 06:00:00.47319');
INSERT INTO public.inbox VALUES (2, 'd842b2d2058a4ed930b7567c1b2b1f7f', 840873637, NULL, NULL, '2040-05-14 06:00:00.473136');
INSERT INTO public.inbox VALUES (8, 'bae702cc2f406b0ed5771212511a9bbe', 840873643, NULL, NULL, '2040-05-14 06:00:00.473181');
INSERT INTO public.inbox VALUES (12, 'a7e60ad29ae01e4f83ada1175bb26335', 840873647, NULL, NULL, '2040-05-14 06:00:00.473194');
INSERT INTO public.inbox VALUES (13, '64d3d22cc7a918c79cc3e009cfdbecb1', 840873648, NULL, NULL, '2040-05-14 06:00:00.741561');
INSERT INTO public.inbox VALUES (14, '658f4f8cf52cf79357f64bb175af286b', 840873649, NULL, NULL, '2040-05-14 06:00:00.77');
INSERT INTO public.inbox VALUES (15, 'ebf8328a6b31ec8d6f036571938c57e9', 840873650, NULL, NULL, '2040-05-14 06:00:00.797726');
INSERT INTO public.inbox VALUES (17, '8b454840b5834863b0c6ffdea4647daf', 840873652, NULL, NULL, '2040-05-14 06:00:00.852289');
INSERT INTO public.inbox VALUES (19, '7158464d0cffae226197952c3eafe518', 840873654, NULL, NULL, '2040-05-14 06:00:00.902639');
INSERT INTO public.inbox VALUES (21, '0a98ed4b9125077cfaa731376a05c21b', 840873656, NULL, NULL, '2040-05-14 06:00:00.963556');
INSERT INTO public.inbox VALUES (23, '9297c3acb8cb01f53a16d83fd6e4adcb', 840873658, NULL, NULL, '2040-05-14 06:00:01.012645');
INSERT INTO public.inbox VALUES (25, '06c8bea37598cc97e71fb88a1cce08c4', 840873660, NULL, NULL, '2040-05-14 06:00:01.062397');
INSERT INTO public.inbox VALUES (27, '322f789c0545309bd907eb059142d967', 840873662, NULL, NULL, '2040-05-14 06:00:01.115026');
INSERT INTO public.inbox VALUES (28, '981f4de55546ffbff1bc4effe4b563b5', 840873663, NULL, NULL, '2040-05-14 06:00:01.448731');
INSERT INTO public.inbox VALUES (30, '8a655c529b187a9f0951e5cdd3b3f08d', 840873665, NULL, NULL, '2040-05-14 06:00:01.550969');
INSERT INTO public.inbox VALUES (32, '48b04aa0c0b91ae6e09e84486975fc68', 840873667, NULL, NULL, '2040-05-14 06:00:01.611029');
INSERT INTO public.inbox VALUES (34, '47a828c62c69362a53dd157f0e79532e', 840873669, NULL, NULL, '2040-05-14 06:00:01.679613');
INSERT INTO public.inbox VALUES (36, '416685a448bd898f65f8d2e95abe3799', 840873671, NULL, NULL, '2040-05-14 06:00:01.735129');
INSERT INTO public.inbox VALUES (38, 'e382966b930f08d966f8c26bf10e0684', 840873673, NULL, NULL, '2040-05-14 06:00:01.786199');
INSERT INTO public.inbox VALUES (16, 'b82d9e1bbb5b5b64e74bf913f285889c', 840873651, NULL, NULL, '2040-05-14 06:00:00.823302');
INSERT INTO public.inbox VALUES (18, '62dc2a3c2968df0a0696eacbe6b7d056', 840873653, NULL, NULL, '2040-05-14 06:00:00.877115');
INSERT INTO public.inbox VALUES (20, 'db27bd66ddb4f059770fdb2f7a526ef3', 840873655, NULL, NULL, '2040-05-14 06:00:00.93725');
INSERT INTO public.inbox VALUES (22, '7f9727d4edffddb27e09fcfadcc992e2', 840873657, NULL, NULL, '2040-05-14 06:00:00.984708');
INSERT INTO public.inbox VALUES (24, '40466350ef15899658d82b1617aa1b4d', 840873659, NULL, NULL, '2040-05-14 06:00:01.03713');
INSERT INTO public.inbox VALUES (26, '6847859ba2082342154a6bfa7b610be1', 840873661, NULL, NULL, '2040-05-14 06:00:01.088583');
INSERT INTO public.inbox VALUES (29, '347b1d35a45f9d2ac7933697e9c7cb4c', 840873664, NULL, NULL, '2040-05-14 06:00:01.525254');
INSERT INTO public.inbox VALUES (31, 'f75e77c3b6d320c15da06c5e7a381d97', 840873666, NULL, NULL, '2040-05-14 06:00:01.577512');
INSERT INTO public.inbox VALUES (33, 'd0dc5d09c3de486424359b12f18f3dac', 840873668, NULL, NULL, '2040-05-14 06:00:01.644905');
INSERT INTO public.inbox VALUES (35, 'fa68aa57a9fcc0c156a6eb041c985aed', 840873670, NULL, NULL, '2040-05-14 06:00:01.707');
INSERT INTO public.inbox VALUES (37, '9ea3b3bc84e274cbc3a46cad9fa2936a', 840873672, NULL, NULL, '2040-05-14 06:00:01.761464');
INSERT INTO public.inbox VALUES (39, '6b9d28d670723f3104b6f6a7fc59e2d2', 840873674, NULL, NULL, '2040-05-14 06:00:01.81739');
INSERT INTO public.inbox VALUES (41, 'a0aeac4a9ec67712c8c5269929fdacf8', 840873676, NULL, NULL, '2040-05-14 06:00:01.879681');
INSERT INTO public.inbox VALUES (43, '3a49643fd328a01f08dc690bccb2d8fd', 840873678, NULL, NULL, '2040-05-14 06:00:01.951956');
INSERT INTO public.inbox VALUES (45, '935c1d21be0b6d68dc815e513dc57f78', 840873680, NULL, NULL, '2040-05-14 06:00:02.014232');
INSERT INTO public.inbox VALUES (47, '46c2476d6dff81418964624afe700e12', 840873682, NULL, NULL, '2040-05-14 06:00:02.067991');
INSERT INTO public.inbox VALUES (49, '66e150d40628adf5a7782a93f1329e61', 840873684, NULL, NULL, '2040-05-14 06:00:02.126832');
INSERT INTO public.inbox VALUES (51, '50d40b54e02cf8e0646704a3f8b57ea7', 840873686, NULL, NULL, '2040-05-14 06:00:02.186021');
INSERT INTO public.inbox VALUES (53, 'e4b5a8ca1b5c94e51dd2eff705373079', 840873688, NULL, NULL, '2040-05-14 06:00:02.239061');
INSERT INTO public.inbox VALUES (55, '9240aa4ce8be4eb7fbb1891138e598c4', 840873690, NULL, NULL, '2040-05-14 06:00:02.297432');
INSERT INTO public.inbox VALUES (57, 'fd1d5af73e363819471e94606b92cfb2', 840873692, NULL, NULL, '2040-05-14 06:00:02.356912');
INSERT INTO public.inbox VALUES (59, '3d9dc36c18e0d90fe48807c1039ed2ae', 840873694, NULL, NULL, '2040-05-14 06:00:02.41183');
INSERT INTO public.inbox VALUES (40, '342da3203aa9159b873c040ee07df56d', 840873675, NULL, NULL, '2040-05-14 06:00:01.847703');
INSERT INTO public.inbox VALUES (42, '9769cf27890fa711ba47be10f8326e53', 840873677, NULL, NULL, '2040-05-14 06:00:01.906806');
INSERT INTO public.inbox VALUES (44, 'e5909887dc0b6f3c12f9ab61322e2f80', 840873679, NULL, NULL, '2040-05-14 06:00:01.983502');
INSERT INTO public.inbox VALUES (46, '20f1d45b9e5cd5c9772e8e89e1bf7862', 840873681, NULL, NULL, '2040-05-14 06:00:02.039592');
INSERT INTO public.inbox VALUES (48, '1594fb4dffc9b677067937c1b553154f', 840873683, NULL, NULL, '2040-05-14 06:00:02.098953');
INSERT INTO public.inbox VALUES (50, 'e378b54c35911ff6fb8dd794a6bef060', 840873685, NULL, NULL, '2040-05-14 06:00:02.155804');
INSERT INTO public.inbox VALUES (52, 'd5c54dfbf41d62e7f2ae6b6d36f3f41b', 840873687, NULL, NULL, '2040-05-14 06:00:02.214084');
INSERT INTO public.inbox VALUES (54, 'db9dd688f471179a17eaf5e2a487e7f2', 840873689, NULL, NULL, '2040-05-14 06:00:02.266641');
INSERT INTO public.inbox VALUES (56, '5b6c683070336a3992536373d7612e49', 840873691, NULL, NULL, '2040-05-14 06:00:02.325818');
INSERT INTO public.inbox VALUES (58, 'cb435410ac11919adc2e0293eefb4d0e', 840873693, NULL, NULL, '2040-05-14 06:00:02.385095');
INSERT INTO public.inbox VALUES (60, 'a88311f905bbd2f52debd6a106dae677', 840873695, NULL, NULL, '2040-05-14 06:00:02.438529');
INSERT INTO public.inbox VALUES (62, '2c3046fbc687451e910cf26c39fad0bc', 840873697, NULL, NULL, '2040-05-14 06:00:02.494699');
INSERT INTO public.inbox VALUES (64, 'eb4dc7f87153b13c2b9830030bf57d95', 840873699, NULL, NULL, '2040-05-14 06:00:02.553153');
INSERT INTO public.inbox VALUES (66, '6f9cdaf6d65271aaa0aa9dff0df0e73d', 840873701, NULL, NULL, '2040-05-14 06:00:02.61082');
INSERT INTO public.inbox VALUES (69, 'ce01633acd0772a8d2b7c3c68c636375', 840873704, NULL, NULL, '2040-05-14 06:00:02.825886');
INSERT INTO public.inbox VALUES (70, 'd92dee48515f99b8bc6936f1825148b4', 840873705, NULL, NULL, '2040-05-14 06:00:02.836822');
INSERT INTO public.inbox VALUES (71, 'c105e11a2b58e6fb506b3dcf9c2799d9', 840873706, NULL, NULL, '2040-05-14 06:00:03.080391');
INSERT INTO public.inbox VALUES (72, '276aa6f6eb313072591223f1e471609b', 840873707, NULL, NULL, '2040-05-14 06:00:03.426474');
INSERT INTO public.inbox VALUES (74, 'bce8d59cdcfefb5e6abba4138847db2e', 840873709, NULL, NULL, '2040-05-14 06:00:03.492799');
INSERT INTO public.inbox VALUES (76, 'f013c9599e49241131e241e3feff817b', 840873711, NULL, NULL, '2040-05-14 06:00:03.557456');
INSERT INTO public.inbox VALUES (77, 'c26ed04bd73b0300f8a9529ec61baa6f', 840873712, NULL, NULL, '2040-05-14 06:00:03.628388');
INSERT INTO public.inbox VALUES (79, '07d71d307083cf71aaee808beb4477ff', 840873714, NULL, NULL, '2040-05-14 06:00:03.687431');
INSERT INTO public.inbox VALUES (81, 'a022de668568b56cc095bc471a27530b', 840873716, 113, '{"message": {"channel_chat_created": false, "delete_chat_photo": false, "group_chat_created": false, "supergroup_chat_created": false, "text": "Hana Stilt", "chat": {"first_name": "hana", "id": 113, "type": "private"}, "date": 2220588003, "message_id": 120, "from": {"first_name": "hana", "id": 113, "is_bot": false, "language_code": "en"}}, "update_id": 840873716}', '2040-05-14 06:00:03.871343');
INSERT INTO public.inbox VALUES (61, 'dc39cffcd687e31f15c431d2751789ff', 840873696, NULL, NULL, '2040-05-14 06:00:02.465769');
INSERT INTO public.inbox VALUES (63, 'bb7c7fb9bdf68881f554ffe118b06f70', 840873698, NULL, NULL, '2040-05-14 06:00:02.522984');
INSERT INTO public.inbox VALUES (65, '9e94b353fcfefc3e4f9b015118f322b6', 840873700, NULL, NULL, '2040-05-14 06:00:02.58238');
INSERT INTO public.inbox VALUES (67, '582725726bc00161854045fd3cc9ecd8', 840873702, NULL, NULL, '2040-05-14 06:00:02.638333');
INSERT INTO public.inbox VALUES (68, 'f1bf20e1b9af319e4e28cd95cc37b565', 840873703, NULL, NULL, '2040-05-14 06:00:02.792909');
INSERT INTO public.inbox VALUES (73, 'c489e857b3f38d404e9394e6127c3d27', 840873708, NULL, NULL, '2040-05-14 06:00:03.456849');
INSERT INTO public.inbox VALUES (75, '9a09ed9402e12907a9714a0504aade45', 840873710, NULL, NULL, '2040-05-14 06:00:03.525095');
INSERT INTO public.inbox VALUES (78, 'cfe4b1a6ad2d06bbaebb219d5fa9ab93', 840873713, NULL, NULL, '2040-05-14 06:00:03.654479');
INSERT INTO public.inbox VALUES (80, '2bae22983c3ade1c3ad986251fb135d8', 840873715, NULL, NULL, '2040-05-14 06:00:03.728425');
INSERT INTO public.interests VALUES (1, 2);
INSERT INTO public.interests VALUES (1, 3);
INSERT INTO public.interests VALUES (1, 1);
INSERT INTO public.interests VALUES (2, 4);
INSERT INTO public.interests VALUES (2, 2);
INSERT INTO public.interests VALUES (2, 3);
INSERT INTO public.interests VALUES (3, 4);
INSERT INTO public.interests VALUES (3, 3);
INSERT INTO public.interests VALUES (3, 1);
INSERT INTO public.interests VALUES (4, 4);
INSERT INTO public.interests VALUES (4, 2);
INSERT INTO public.interests VALUES (4, 1);
INSERT INTO public.interests VALUES (5, 2);
INSERT INTO public.interests VALUES (5, 3);
INSERT INTO public.interests VALUES (5, 1);
INSERT INTO public.interests VALUES (6, 4);
INSERT INTO public.interests VALUES (6, 2);
INSERT INTO public.interests VALUES (6, 3);
INSERT INTO public.interests VALUES (7, 2);
INSERT INTO public.interests VALUES (7, 1);
INSERT INTO public.interests VALUES (8, 2);
INSERT INTO public.interests VALUES (8, 3);
INSERT INTO public.interests VALUES (9, 4);
INSERT INTO public.interests VALUES (9, 3);
INSERT INTO public.interests VALUES (10, 4);
INSERT INTO public.interests VALUES (10, 1);
INSERT INTO public.interests VALUES (11, 2);
INSERT INTO public.interests VALUES (11, 1);
INSERT INTO public.interests VALUES (12, 2);
INSERT INTO public.interests VALUES (12, 3);
INSERT INTO public.interests VALUES (13, 1);
INSERT INTO public.interests VALUES (13, 3);
INSERT INTO public.interests VALUES (14, 4);
INSERT INTO public.interviews VALUES (2, 1, 8, '2040-06-11 05:30:00', '2040-06-11 06:00:00', 'Room 1', 1, NULL);
INSERT INTO public.interviews VALUES (3, 1, 9, '2040-06-11 05:00:00', '2040-06-11 05:30:00', 'Room 1', 1, NULL);
INSERT INTO public.interviews VALUES (4, 1, 10, '2040-06-11 05:30:00', '2040-06-11 06:00:00', 'Room 2', 1, NULL);
INSERT INTO public.interviews VALUES (5, 1, 11, '2040-06-11 06:00:00', '2040-06-11 06:30:00', 'Room 2', 1, NULL);
INSERT INTO public.interviews VALUES (6, 1, 13, '2040-06-11 07:00:00', '2040-06-11 07:30:00', 'Room 2', 1, NULL);
INSERT INTO public.interviews VALUES (1, 1, 7, '2040-06-11 06:30:00', '2040-06-11 07:00:00', 'Room 2', 1, 2);
INSERT INTO public.interviews VALUES (7, 1, 7, '2040-06-12 06:30:00', '2040-06-12 07:00:00', 'Room 2', 2, NULL);
INSERT INTO public.invitations VALUES ('LMJAIzkxXPh6CX9Te4mDWg', 'candidate');
INSERT INTO public.invitations VALUES ('T-507Hva3N2VOb8mwAIfZQ', 'faculty');
INSERT INTO public.outbox VALUES (99, 'plan', 'chat 109', NULL, 10, true, '{}', NULL, NULL, NULL, true, 'has blocked the bot', true, NULL, '2040-05-14 06:00:03.12252');
INSERT INTO public.outbox VALUES (100, 'plan', 'person 11', NULL, 11, true, '{}', NULL, NULL, NULL, true, 'has not opened their link', true, NULL, '2040-05-14 06:00:03.122525');
INSERT INTO public.people VALUES (10, 1, 'candidate', 'c4', 'Dara Myna', 'dara myna', '', '', 109, 'u_7mxKIRXARnII6uPTQY6g', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', true, true, false, NULL, '[]', NULL, 0);
INSERT INTO public.people VALUES (11, 1, 'candidate', 'c5', 'Eli Plover', 'eli plover', '', '', NULL, 'ty8joG4w9AlmNUjdQogcKA', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', true, true, false, NULL, '[]', NULL, 0);
INSERT INTO public.people VALUES (9, 1, 'candidate', 'c3', 'Chen Koel', 'chen koel', '', '', 108, 'KiFQivAHMl7YsMlVCI-hfw', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', true, true, false, NULL, '[[2223003600, 2223005400, 9, "Room 1", [2, 3]]]', NULL, 0);
INSERT INTO public.people VALUES (12, 1, 'candidate', 'c6', 'Fay Egret', 'fay egret', '', '', 110, 'SbgpyglfRsCeeesVf9kUyw', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[]', NULL, 0);
INSERT INTO public.people VALUES (13, 1, 'candidate', 'chat-13', 'Gita Crane', 'gita crane', '', '', 111, 'eql4XOFtZ-RLeVsBDlDKSQ', false, 'active', 'done', '[["2040-06-10T18:30:00+00:00", "2040-06-11T06:30:00+00:00"]]', NULL, NULL, false, false, '["busy", "topics"]', true, true, false, NULL, '[[2223010800, 2223012600, 13, "Room 2", [1, 5]]]', NULL, 0);
INSERT INTO public.people VALUES (8, 1, 'candidate', 'c2', 'Bo Heron', 'bo heron', '', '', 107, 'NY8gaGJpwPdW5zmx6z0_mg', true, 'active', 'done', '[["2040-06-11T04:30:00+00:00", "2040-06-11T05:00:00+00:00"]]', NULL, NULL, false, false, '[]', true, true, false, NULL, '[[2223005400, 2223007200, 8, "Room 1", [2, 5]]]', true, 0);
INSERT INTO public.people VALUES (7, 1, 'candidate', 'c1', 'Asha Ibis', 'asha ibis', 'asha@example.org', 'https://example.org/asha', 106, 'KMC9wcxn-g03w86vHAaItw', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', true, true, false, NULL, '[[2223095400, 2223097200, 7, "Room 2", [1, 5]]]', NULL, 0);
INSERT INTO public.people VALUES (15, 1, 'candidate', 'chat-15', 'hana', 'hana', '', '', 113, 'gstF_Ayr-NdMHXCOx42fPA', false, 'active', 'name', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[]', NULL, 0);
INSERT INTO public.people VALUES (6, 1, 'faculty', 'f6', 'Prof. Baobab', 'prof baobab', '', '', 105, '9p-_S_sz_A8oRKAgSyIA1g', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[]', NULL, 0);
INSERT INTO public.people VALUES (14, 1, 'faculty', 'chat-14', 'Prof. Rowan', 'prof rowan', '', '', 112, 'ZbxmtvK4zsBIQzKnA3Z0uw', false, 'waiting', 'times', '[]', NULL, NULL, false, false, '["topics"]', false, false, false, NULL, '[]', NULL, 0);
INSERT INTO public.people VALUES (2, 1, 'faculty', 'f2', 'Prof. Neem', 'prof neem', '', '', 101, 'fplVvdtjmvOmZFVM4BL7CQ', true, 'active', 'done', '[]', 5, 4, false, false, '[]', false, false, false, NULL, '[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 8, "Room 1", []]]', NULL, 0);
INSERT INTO public.people VALUES (3, 1, 'faculty', 'f3', 'Prof. Alder', 'prof alder', '', '', 102, 'hKG2LEuOtSIPq1dvv0XHVQ', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 10, "Room 2", []]]', NULL, 0);
INSERT INTO public.people VALUES (4, 1, 'faculty', 'f4', 'Prof. Cedar', 'prof cedar', '', '', 103, 'cQwcj-vyoaAffW_C4FlOKA', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[[2223005400, 2223007200, 10, "Room 2", []], [2223007200, 2223009000, 11, "Room 2", []]]', NULL, 0);
INSERT INTO public.people VALUES (1, 1, 'faculty', 'f1', 'Prof. Teak', 'prof teak', '', '', 100, 'suuw2Mry1QELJxTU0aP_aw', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[[2223010800, 2223012600, 13, "Room 2", []], [2223095400, 2223097200, 7, "Room 2", []]]', NULL, 0);
INSERT INTO public.people VALUES (5, 1, 'faculty', 'f5', 'Prof. Larch', 'prof larch', '', '', 104, 'th1Kgi4DSRappGyLTHpiIA', true, 'active', 'done', '[]', NULL, NULL, false, false, '[]', false, false, false, NULL, '[[2223005400, 2223007200, 8, "Room 1", []], [2223007200, 2223009000, 11, "Room 2", []], [2223010800, 2223012600, 13, "Room 2", []], [2223095400, 2223097200, 7, "Room 2", []]]', NULL, 0);
INSERT INTO public.pins VALUES (1, 9, 3, NULL);
INSERT INTO public.pins VALUES (2, 7, NULL, '2040-06-12 06:30:00');
INSERT INTO public.reviews VALUES (1, 1, 'review', 7, 1, NULL, '');
INSERT INTO public.reviews VALUES (4, 1, 'review', 8, 1, NULL, '');
INSERT INTO public.reviews VALUES (13, 1, 'review', 11, 1, NULL, '');
INSERT INTO public.reviews VALUES (16, 1, 'review', 12, 1, NULL, '');
INSERT INTO public.reviews VALUES (19, 1, 'review', 13, 1, NULL, '');
INSERT INTO public.reviews VALUES (5, 1, 'review', 8, 2, 4, 'Bo Heron''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (7, 1, 'review', 9, 2, 4, 'Chen Koel''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (10, 1, 'review', 10, 2, 3, 'Dara Myna''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (17, 1, 'review', 12, 2, 1, 'Fay Egret''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (8, 1, 'review', 9, 3, 4, 'Chen Koel''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (11, 1, 'review', 10, 3, 3, 'Dara Myna''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (20, 1, 'review', 13, 3, 4, 'Gita Crane''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (2, 1, 'review', 7, 4, 5, 'Asha Ibis''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (12, 1, 'review', 10, 4, 3, 'Dara Myna''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (14, 1, 'review', 11, 4, 3, 'Eli Plover''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (3, 1, 'review', 7, 5, 5, 'Asha Ibis''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (15, 1, 'review', 11, 5, 3, 'Eli Plover''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (21, 1, 'review', 13, 5, 4, 'Gita Crane''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (6, 1, 'review', 8, 6, 4, 'Bo Heron''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (9, 1, 'review', 9, 6, 4, 'Chen Koel''s work is 100% sound; naïve in places.');
INSERT INTO public.reviews VALUES (18, 1, 'review', 12, 6, 1, 'Fay Egret''s work is 100% sound; naïve in places.');
INSERT INTO public.seats VALUES (1, 5);
INSERT INTO public.seats VALUES (1, 1);
INSERT INTO public.seats VALUES (2, 2);
INSERT INTO public.seats VALUES (2, 5);
INSERT INTO public.seats VALUES (3, 2);
INSERT INTO public.seats VALUES (3, 3);
INSERT INTO public.seats VALUES (4, 4);
INSERT INTO public.seats VALUES (4, 3);
INSERT INTO public.seats VALUES (5, 4);
INSERT INTO public.seats VALUES (5, 5);
INSERT INTO public.seats VALUES (6, 5);
INSERT INTO public.seats VALUES (6, 1);
INSERT INTO public.seats VALUES (7, 5);
INSERT INTO public.seats VALUES (7, 1);
INSERT INTO public.topics VALUES (1, 1, 'Artificial intelligence', 'Vision');
INSERT INTO public.topics VALUES (2, 1, 'Artificial intelligence', 'Robotics');
INSERT INTO public.topics VALUES (3, 1, 'Systems', 'Databases');
INSERT INTO public.topics VALUES (4, 1, 'Systems', 'Compilers');
INSERT INTO public.versions VALUES (1, 1, 'plan', 1, 6, 11, '{}', true, '2040-05-14 06:00:03.110885');
INSERT INTO public.versions VALUES (1, 2, 'move', 1, 1, 3, '{"c1": []}', true, '2040-05-14 06:00:03.576023');
SELECT pg_catalog.setval('public.drafts_id_seq', 4, true);
SELECT pg_catalog.setval('public.drives_id_seq', 1, true);
SELECT pg_catalog.setval('public.inbox_id_seq', 81, true);
SELECT pg_catalog.setval('public.interviews_id_seq', 7, true);
SELECT pg_catalog.setval('public.jobs_id_seq', 4, true);
SELECT pg_catalog.setval('public.outbox_id_seq', 122, true);
SELECT pg_catalog.setval('public.people_id_seq', 15, true);
SELECT pg_catalog.setval('public.pins_id_seq', 2, true);
SELECT pg_catalog.setval('public.reviews_id_seq', 21, true);
SELECT pg_catalog.setval('public.topics_id_seq', 4, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY public.conflicts
    ADD CONSTRAINT pk_conflicts PRIMARY KEY (candidate_id, faculty_id);
ALTER TABLE ONLY public.drafts
    ADD CONSTRAINT pk_drafts PRIMARY KEY (id);
ALTER TABLE ONLY public.drives
    ADD CONSTRAINT pk_drives PRIMARY KEY (id);
ALTER TABLE ONLY public.facts
    ADD CONSTRAINT pk_facts PRIMARY KEY (name);
ALTER TABLE ONLY public.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (id);
ALTER TABLE ONLY public.interests
    ADD CONSTRAINT pk_interests PRIMARY KEY (person_id, topic_id);
ALTER TABLE ONLY public.interviews
    ADD CONSTRAINT pk_interviews PRIMARY KEY (id);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT pk_invitations PRIMARY KEY (secret);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT pk_jobs PRIMARY KEY (id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY (id);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT pk_people PRIMARY KEY (id);
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT pk_pins PRIMARY KEY (id);
ALTER TABLE ONLY public.reminded
    ADD CONSTRAINT pk_reminded PRIMARY KEY (person_id, occasion);
ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT pk_reviews PRIMARY KEY (id);
ALTER TABLE ONLY public.seats
    ADD CONSTRAINT pk_seats PRIMARY KEY (interview_id, faculty_id);
ALTER TABLE ONLY public.topics
    ADD CONSTRAINT pk_topics PRIMARY KEY (id);
ALTER TABLE ONLY public.versions
    ADD CONSTRAINT pk_versions PRIMARY KEY (drive_id, number);
ALTER TABLE ONLY public.inbox
    ADD CONSTRAINT uq_inbox_mark UNIQUE (mark);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT uq_invitations_role UNIQUE (role);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT uq_people_account_id_drive_id UNIQUE (account_id, drive_id);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT uq_people_drive_id_role_code UNIQUE (drive_id, role, code);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT uq_people_secret UNIQUE (secret);
ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT uq_reviews_candidate_id_faculty_id_round UNIQUE (candidate_id, faculty_id, round);
ALTER TABLE ONLY public.topics
    ADD CONSTRAINT uq_topics_drive_id_name UNIQUE (drive_id, name);
CREATE INDEX ix_accounts_appointed ON public.accounts USING btree (appointed);
CREATE INDEX ix_accounts_unreachable ON public.accounts USING btree (unreachable);
CREATE INDEX ix_conflicts_faculty_id ON public.conflicts USING btree (faculty_id);
CREATE INDEX ix_inbox_account_id ON public.inbox USING btree (account_id);
CREATE INDEX ix_inbox_created ON public.inbox USING btree (created);
CREATE INDEX ix_inbox_update_id ON public.inbox USING btree (update_id);
CREATE INDEX ix_interests_topic_id ON public.interests USING btree (topic_id);
CREATE INDEX ix_interviews_candidate_id ON public.interviews USING btree (candidate_id);
CREATE INDEX ix_interviews_drive_id_until_start ON public.interviews USING btree (drive_id, until, start);
CREATE INDEX ix_outbox_lane ON public.outbox USING btree (lane);
CREATE INDEX ix_outbox_parked_bulk_id ON public.outbox USING btree (parked, bulk, id);
CREATE INDEX ix_outbox_person_id ON public.outbox USING btree (person_id);
CREATE INDEX ix_people_drive_id_role_standing_step_imported_account_id ON public.people USING btree (drive_id, role, standing, step, imported, account_id);
CREATE INDEX ix_people_drive_id_spelling_role ON public.people USING btree (drive_id, spelling, role);
CREATE INDEX ix_people_email ON public.people USING btree (email);
CREATE INDEX ix_pins_candidate_id ON public.pins USING btree (candidate_id);
CREATE INDEX ix_pins_faculty_id ON public.pins USING btree (faculty_id);
CREATE INDEX ix_reviews_faculty_id ON public.reviews USING btree (faculty_id);
CREATE INDEX ix_seats_faculty_id ON public.seats USING btree (faculty_id);
ALTER TABLE ONLY public.conflicts
    ADD CONSTRAINT fk_conflicts_candidate_id FOREIGN KEY (candidate_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.conflicts
    ADD CONSTRAINT fk_conflicts_faculty_id FOREIGN KEY (faculty_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.drafts
    ADD CONSTRAINT fk_drafts_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.interests
    ADD CONSTRAINT fk_interests_person_id FOREIGN KEY (person_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.interests
    ADD CONSTRAINT fk_interests_topic_id FOREIGN KEY (topic_id) REFERENCES public.topics(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.interviews
    ADD CONSTRAINT fk_interviews_candidate_id FOREIGN KEY (candidate_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.interviews
    ADD CONSTRAINT fk_interviews_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT fk_jobs_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT fk_jobs_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT fk_outbox_person_id FOREIGN KEY (person_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.people
    ADD CONSTRAINT fk_people_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.people
    ADD CONSTRAINT fk_people_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT fk_pins_candidate_id FOREIGN KEY (candidate_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT fk_pins_faculty_id FOREIGN KEY (faculty_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.reminded
    ADD CONSTRAINT fk_reminded_person_id FOREIGN KEY (person_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT fk_reviews_candidate_id FOREIGN KEY (candidate_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT fk_reviews_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT fk_reviews_faculty_id FOREIGN KEY (faculty_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.seats
    ADD CONSTRAINT fk_seats_faculty_id FOREIGN KEY (faculty_id) REFERENCES public.people(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.seats
    ADD CONSTRAINT fk_seats_interview_id FOREIGN KEY (interview_id) REFERENCES public.interviews(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.topics
    ADD CONSTRAINT fk_topics_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.versions
    ADD CONSTRAINT fk_versions_author_id FOREIGN KEY (author_id) REFERENCES public.accounts(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.versions
    ADD CONSTRAINT fk_versions_drive_id FOREIGN KEY (drive_id) REFERENCES public.drives(id) ON DELETE CASCADE;
