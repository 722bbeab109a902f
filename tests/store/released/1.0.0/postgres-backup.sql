BEGIN TRANSACTION;
CREATE TABLE accounts (
	id BIGINT NOT NULL, 
	name VARCHAR NOT NULL, 
	appointed VARCHAR, 
	unreachable VARCHAR, 
	time_zone VARCHAR, 
	awaiting VARCHAR, 
	memo JSON NOT NULL, 
	menu VARCHAR NOT NULL, 
	board VARCHAR, 
	board_message BIGINT, 
	CONSTRAINT pk_accounts PRIMARY KEY (id)
);
INSERT INTO "accounts" VALUES(102,'Prof. Alder',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(108,'Chen Koel',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(103,'Prof. Cedar',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(107,'Bo Heron',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(106,'Asha Ibis',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(110,'Fay Egret',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(104,'Prof. Larch',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(111,'Gita Crane',NULL,NULL,'Europe/Berlin',NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(105,'Prof. Baobab',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(100,'Prof. Teak',NULL,NULL,NULL,'comment:1','{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(112,'Prof. Rowan',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(113,'hana',NULL,NULL,NULL,'name:15','{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(109,'Dara Myna',NULL,'has blocked the bot',NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(1,'Coordinator','settings',NULL,NULL,NULL,'{"uploads": {"4": {"arguments": {"name": "candidates.csv", "file_id": "cca03bba8a1ff55e440d6c80ac554bba", "answers": {}}, "counts": [1, 0, 0, 0, 0, 0, 0, 0]}}}','status setup invite plan reschedule find export help','job 4',119);
INSERT INTO "accounts" VALUES(101,'Prof. Neem',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE conflicts (
	candidate_id INTEGER NOT NULL, 
	faculty_id INTEGER NOT NULL, 
	CONSTRAINT pk_conflicts PRIMARY KEY (candidate_id, faculty_id), 
	CONSTRAINT fk_conflicts_candidate_id FOREIGN KEY(candidate_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_conflicts_faculty_id FOREIGN KEY(faculty_id) REFERENCES people (id) ON DELETE CASCADE
);
INSERT INTO "conflicts" VALUES(7,6);
CREATE TABLE drafts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	drive_id INTEGER NOT NULL, 
	round VARCHAR NOT NULL, 
	change VARCHAR NOT NULL, 
	base INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	insisted BOOLEAN NOT NULL, 
	"plan" JSON NOT NULL, 
	pins JSON NOT NULL, 
	created DATETIME NOT NULL, 
	CONSTRAINT fk_drafts_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE
);
INSERT INTO "drafts" VALUES(4,1,'interview','move',2,8,0,'{"interviews": {"c1": {"candidate": "c1", "panel": ["f1", "f5"], "slot": 12, "span": {"start": "2040-06-12T06:30:00Z", "end": "2040-06-12T07:00:00Z"}, "room": "Room 2"}, "c2": {"candidate": "c2", "panel": ["f2", "f5"], "slot": 2, "span": {"start": "2040-06-11T05:30:00Z", "end": "2040-06-11T06:00:00Z"}, "room": "Room 1"}, "c3": {"candidate": "c3", "panel": ["f2", "f3"], "slot": 14, "span": {"start": "2040-06-12T07:30:00Z", "end": "2040-06-12T08:00:00Z"}, "room": "Room 1"}, "c4": {"candidate": "c4", "panel": ["f3", "f4"], "slot": 2, "span": {"start": "2040-06-11T05:30:00Z", "end": "2040-06-11T06:00:00Z"}, "room": "Room 2"}, "c5": {"candidate": "c5", "panel": ["f4", "f5"], "slot": 3, "span": {"start": "2040-06-11T06:00:00Z", "end": "2040-06-11T06:30:00Z"}, "room": "Room 2"}, "chat-13": {"candidate": "chat-13", "panel": ["f1", "f5"], "slot": 5, "span": {"start": "2040-06-11T07:00:00Z", "end": "2040-06-11T07:30:00Z"}, "room": "Room 2"}}, "left_out": {}, "notes": []}','{"c3": [["f3", null], [null, "2040-06-12T07:30:00+00:00"]]}','2040-05-14 06:00:03.702759');
CREATE TABLE drives (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	uid VARCHAR NOT NULL, 
	config JSON NOT NULL, 
	listed_slots JSON NOT NULL, 
	survey_open BOOLEAN NOT NULL, 
	revision INTEGER NOT NULL, 
	planned_revision INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	review_version INTEGER NOT NULL, 
	review_deadline DATETIME, 
	has_shortlist BOOLEAN NOT NULL, 
	rejection VARCHAR
);
INSERT INTO "drives" VALUES(1,'Yjjm9LGrd1D_9v7mYpS7Dg','{"name": "Test admissions", "time_zone": "Asia/Kolkata", "days": ["2040-06-11", "2040-06-12"], "hours": ["10:00:00", "14:00:00"], "breaks": [], "slot_minutes": 30, "gap_minutes": 0, "rooms": ["Room 1", "Room 2"], "panel_size": 2, "max_load": 6, "min_load": 0, "max_per_day": null, "review_panel_size": 3, "review_max_load": null, "panels": "joint", "colouring": "tabu", "seed": 1, "effort": 0.2, "notice_hours": 12.0, "candidates_move_themselves": true, "replace_panelists": true}','[]',1,8,8,2,1,'2040-05-21 18:29:00.000000',1,NULL);
CREATE TABLE facts (
	name VARCHAR NOT NULL, 
	value VARCHAR NOT NULL, 
	CONSTRAINT pk_facts PRIMARY KEY (name)
);
INSERT INTO "facts" VALUES('username','rap_sandbox_bot');
INSERT INTO "facts" VALUES('mail','');
CREATE TABLE inbox (
	id INTEGER NOT NULL, 
	mark VARCHAR NOT NULL, 
	update_id BIGINT NOT NULL, 
	account_id BIGINT, 
	"update" JSON, 
	created DATETIME NOT NULL, 
	CONSTRAINT pk_inbox PRIMARY KEY (id), 
	CONSTRAINT uq_inbox_mark UNIQUE (mark)
);
INSERT INTO "inbox" VALUES(1,'11bbb9471eb9b9c69453614e1e935de1',840873636,NULL,'null','2040-05-14 06:00:00.322230');
INSERT INTO "inbox" VALUES(2,'d842b2d2058a4ed930b7567c1b2b1f7f',840873637,NULL,'null','2040-05-14 06:00:00.473136');
INSERT INTO "inbox" VALUES(3,'4a355d85653a3fe016957f61215ede4e',840873638,NULL,'null','2040-05-14 06:00:00.473161');
INSERT INTO "inbox" VALUES(4,'4b62d37cb26a12f69187836fb668ed53',840873639,NULL,'null','2040-05-14 06:00:00.473166');
INSERT INTO "inbox" VALUES(5,'66c5a672b429d4bcf4242d2af52523a0',840873640,NULL,'null','2040-05-14 06:00:00.473170');
INSERT INTO "inbox" VALUES(6,'cfa25ff26f63fc94d43891cc8f0a5891',840873641,NULL,'null','2040-05-14 06:00:00.473174');
INSERT INTO "inbox" VALUES(7,'8932f74eec31a2476722a08c163deec0',840873642,NULL,'null','2040-05-14 06:00:00.473177');
INSERT INTO "inbox" VALUES(8,'bae702cc2f406b0ed5771212511a9bbe',840873643,NULL,'null','2040-05-14 06:00:00.473181');
INSERT INTO "inbox" VALUES(9,'c5523117a49e5836c858c14259bde288',840873644,NULL,'null','2040-05-14 06:00:00.473184');
INSERT INTO "inbox" VALUES(10,'56de09422b2439065793e0727cfaf755',840873645,NULL,'null','2040-05-14 06:00:00.473187');
INSERT INTO "inbox" VALUES(11,'27f3e8fc496e50abd26f1ef9e0fadb20',840873646,NULL,'null','2040-05-14 06:00:00.473190');
INSERT INTO "inbox" VALUES(12,'a7e60ad29ae01e4f83ada1175bb26335',840873647,NULL,'null','2040-05-14 06:00:00.473194');
INSERT INTO "inbox" VALUES(13,'64d3d22cc7a918c79cc3e009cfdbecb1',840873648,NULL,'null','2040-05-14 06:00:00.741561');
INSERT INTO "inbox" VALUES(14,'658f4f8cf52cf79357f64bb175af286b',840873649,NULL,'null','2040-05-14 06:00:00.770000');
INSERT INTO "inbox" VALUES(15,'ebf8328a6b31ec8d6f036571938c57e9',840873650,NULL,'null','2040-05-14 06:00:00.797726');
INSERT INTO "inbox" VALUES(16,'b82d9e1bbb5b5b64e74bf913f285889c',840873651,NULL,'null','2040-05-14 06:00:00.823302');
INSERT INTO "inbox" VALUES(17,'8b454840b5834863b0c6ffdea4647daf',840873652,NULL,'null','2040-05-14 06:00:00.852289');
INSERT INTO "inbox" VALUES(18,'62dc2a3c2968df0a0696eacbe6b7d056',840873653,NULL,'null','2040-05-14 06:00:00.877115');
INSERT INTO "inbox" VALUES(19,'7158464d0cffae226197952c3eafe518',840873654,NULL,'null','2040-05-14 06:00:00.902639');
INSERT INTO "inbox" VALUES(20,'db27bd66ddb4f059770fdb2f7a526ef3',840873655,NULL,'null','2040-05-14 06:00:00.937250');
INSERT INTO "inbox" VALUES(21,'0a98ed4b9125077cfaa731376a05c21b',840873656,NULL,'null','2040-05-14 06:00:00.963556');
INSERT INTO "inbox" VALUES(22,'7f9727d4edffddb27e09fcfadcc992e2',840873657,NULL,'null','2040-05-14 06:00:00.984708');
INSERT INTO "inbox" VALUES(23,'9297c3acb8cb01f53a16d83fd6e4adcb',840873658,NULL,'null','2040-05-14 06:00:01.012645');
INSERT INTO "inbox" VALUES(24,'40466350ef15899658d82b1617aa1b4d',840873659,NULL,'null','2040-05-14 06:00:01.037130');
INSERT INTO "inbox" VALUES(25,'06c8bea37598cc97e71fb88a1cce08c4',840873660,NULL,'null','2040-05-14 06:00:01.062397');
INSERT INTO "inbox" VALUES(26,'6847859ba2082342154a6bfa7b610be1',840873661,NULL,'null','2040-05-14 06:00:01.088583');
INSERT INTO "inbox" VALUES(27,'322f789c0545309bd907eb059142d967',840873662,NULL,'null','2040-05-14 06:00:01.115026');
INSERT INTO "inbox" VALUES(28,'981f4de55546ffbff1bc4effe4b563b5',840873663,NULL,'null','2040-05-14 06:00:01.448731');
INSERT INTO "inbox" VALUES(29,'347b1d35a45f9d2ac7933697e9c7cb4c',840873664,NULL,'null','2040-05-14 06:00:01.525254');
INSERT INTO "inbox" VALUES(30,'8a655c529b187a9f0951e5cdd3b3f08d',840873665,NULL,'null','2040-05-14 06:00:01.550969');
INSERT INTO "inbox" VALUES(31,'f75e77c3b6d320c15da06c5e7a381d97',840873666,NULL,'null','2040-05-14 06:00:01.577512');
INSERT INTO "inbox" VALUES(32,'48b04aa0c0b91ae6e09e84486975fc68',840873667,NULL,'null','2040-05-14 06:00:01.611029');
INSERT INTO "inbox" VALUES(33,'d0dc5d09c3de486424359b12f18f3dac',840873668,NULL,'null','2040-05-14 06:00:01.644905');
INSERT INTO "inbox" VALUES(34,'47a828c62c69362a53dd157f0e79532e',840873669,NULL,'null','2040-05-14 06:00:01.679613');
INSERT INTO "inbox" VALUES(35,'fa68aa57a9fcc0c156a6eb041c985aed',840873670,NULL,'null','2040-05-14 06:00:01.707000');
INSERT INTO "inbox" VALUES(36,'416685a448bd898f65f8d2e95abe3799',840873671,NULL,'null','2040-05-14 06:00:01.735129');
INSERT INTO "inbox" VALUES(37,'9ea3b3bc84e274cbc3a46cad9fa2936a',840873672,NULL,'null','2040-05-14 06:00:01.761464');
INSERT INTO "inbox" VALUES(38,'e382966b930f08d966f8c26bf10e0684',840873673,NULL,'null','2040-05-14 06:00:01.786199');
INSERT INTO "inbox" VALUES(39,'6b9d28d670723f3104b6f6a7fc59e2d2',840873674,NULL,'null','2040-05-14 06:00:01.817390');
INSERT INTO "inbox" VALUES(40,'342da3203aa9159b873c040ee07df56d',840873675,NULL,'null','2040-05-14 06:00:01.847703');
INSERT INTO "inbox" VALUES(41,'a0aeac4a9ec67712c8c5269929fdacf8',840873676,NULL,'null','2040-05-14 06:00:01.879681');
INSERT INTO "inbox" VALUES(42,'9769cf27890fa711ba47be10f8326e53',840873677,NULL,'null','2040-05-14 06:00:01.906806');
INSERT INTO "inbox" VALUES(43,'3a49643fd328a01f08dc690bccb2d8fd',840873678,NULL,'null','2040-05-14 06:00:01.951956');
INSERT INTO "inbox" VALUES(44,'e5909887dc0b6f3c12f9ab61322e2f80',840873679,NULL,'null','2040-05-14 06:00:01.983502');
INSERT INTO "inbox" VALUES(45,'935c1d21be0b6d68dc815e513dc57f78',840873680,NULL,'null','2040-05-14 06:00:02.014232');
INSERT INTO "inbox" VALUES(46,'20f1d45b9e5cd5c9772e8e89e1bf7862',840873681,NULL,'null','2040-05-14 06:00:02.039592');
INSERT INTO "inbox" VALUES(47,'46c2476d6dff81418964624afe700e12',840873682,NULL,'null','2040-05-14 06:00:02.067991');
INSERT INTO "inbox" VALUES(48,'1594fb4dffc9b677067937c1b553154f',840873683,NULL,'null','2040-05-14 06:00:02.098953');
INSERT INTO "inbox" VALUES(49,'66e150d40628adf5a7782a93f1329e61',840873684,NULL,'null','2040-05-14 06:00:02.126832');
INSERT INTO "inbox" VALUES(50,'e378b54c35911ff6fb8dd794a6bef060',840873685,NULL,'null','2040-05-14 06:00:02.155804');
INSERT INTO "inbox" VALUES(51,'50d40b54e02cf8e0646704a3f8b57ea7',840873686,NULL,'null','2040-05-14 06:00:02.186021');
INSERT INTO "inbox" VALUES(52,'d5c54dfbf41d62e7f2ae6b6d36f3f41b',840873687,NULL,'null','2040-05-14 06:00:02.214084');
INSERT INTO "inbox" VALUES(53,'e4b5a8ca1b5c94e51dd2eff705373079',840873688,NULL,'null','2040-05-14 06:00:02.239061');
INSERT INTO "inbox" VALUES(54,'db9dd688f471179a17eaf5e2a487e7f2',840873689,NULL,'null','2040-05-14 06:00:02.266641');
INSERT INTO "inbox" VALUES(55,'9240aa4ce8be4eb7fbb1891138e598c4',840873690,NULL,'null','2040-05-14 06:00:02.297432');
INSERT INTO "inbox" VALUES(56,'5b6c683070336a3992536373d7612e49',840873691,NULL,'null','2040-05-14 06:00:02.325818');
INSERT INTO "inbox" VALUES(57,'fd1d5af73e363819471e94606b92cfb2',840873692,NULL,'null','2040-05-14 06:00:02.356912');
INSERT INTO "inbox" VALUES(58,'cb435410ac11919adc2e0293eefb4d0e',840873693,NULL,'null','2040-05-14 06:00:02.385095');
INSERT INTO "inbox" VALUES(59,'3d9dc36c18e0d90fe48807c1039ed2ae',840873694,NULL,'null','2040-05-14 06:00:02.411830');
INSERT INTO "inbox" VALUES(60,'a88311f905bbd2f52debd6a106dae677',840873695,NULL,'null','2040-05-14 06:00:02.438529');
INSERT INTO "inbox" VALUES(61,'dc39cffcd687e31f15c431d2751789ff',840873696,NULL,'null','2040-05-14 06:00:02.465769');
INSERT INTO "inbox" VALUES(62,'2c3046fbc687451e910cf26c39fad0bc',840873697,NULL,'null','2040-05-14 06:00:02.494699');
INSERT INTO "inbox" VALUES(63,'bb7c7fb9bdf68881f554ffe118b06f70',840873698,NULL,'null','2040-05-14 06:00:02.522984');
INSERT INTO "inbox" VALUES(64,'eb4dc7f87153b13c2b9830030bf57d95',840873699,NULL,'null','2040-05-14 06:00:02.553153');
INSERT INTO "inbox" VALUES(65,'9e94b353fcfefc3e4f9b015118f322b6',840873700,NULL,'null','2040-05-14 06:00:02.582380');
INSERT INTO "inbox" VALUES(66,'6f9cdaf6d65271aaa0aa9dff0df0e73d',840873701,NULL,'null','2040-05-14 06:00:02.610820');
INSERT INTO "inbox" VALUES(67,'582725726bc00161854045fd3cc9ecd8',840873702,NULL,'null','2040-05-14 06:00:02.638333');
INSERT INTO "inbox" VALUES(68,'f1bf20e1b9af319e4e28cd95cc37b565',840873703,NULL,'null','2040-05-14 06:00:02.792909');
INSERT INTO "inbox" VALUES(69,'ce01633acd0772a8d2b7c3c68c636375',840873704,NULL,'null','2040-05-14 06:00:02.825886');
INSERT INTO "inbox" VALUES(70,'d92dee48515f99b8bc6936f1825148b4',840873705,NULL,'null','2040-05-14 06:00:02.836822');
INSERT INTO "inbox" VALUES(71,'c105e11a2b58e6fb506b3dcf9c2799d9',840873706,NULL,'null','2040-05-14 06:00:03.080391');
INSERT INTO "inbox" VALUES(72,'276aa6f6eb313072591223f1e471609b',840873707,NULL,'null','2040-05-14 06:00:03.426474');
INSERT INTO "inbox" VALUES(73,'c489e857b3f38d404e9394e6127c3d27',840873708,NULL,'null','2040-05-14 06:00:03.456849');
INSERT INTO "inbox" VALUES(74,'bce8d59cdcfefb5e6abba4138847db2e',840873709,NULL,'null','2040-05-14 06:00:03.492799');
INSERT INTO "inbox" VALUES(75,'9a09ed9402e12907a9714a0504aade45',840873710,NULL,'null','2040-05-14 06:00:03.525095');
INSERT INTO "inbox" VALUES(76,'f013c9599e49241131e241e3feff817b',840873711,NULL,'null','2040-05-14 06:00:03.557456');
INSERT INTO "inbox" VALUES(77,'c26ed04bd73b0300f8a9529ec61baa6f',840873712,NULL,'null','2040-05-14 06:00:03.628388');
INSERT INTO "inbox" VALUES(78,'cfe4b1a6ad2d06bbaebb219d5fa9ab93',840873713,NULL,'null','2040-05-14 06:00:03.654479');
INSERT INTO "inbox" VALUES(79,'07d71d307083cf71aaee808beb4477ff',840873714,NULL,'null','2040-05-14 06:00:03.687431');
INSERT INTO "inbox" VALUES(80,'2bae22983c3ade1c3ad986251fb135d8',840873715,NULL,'null','2040-05-14 06:00:03.728425');
INSERT INTO "inbox" VALUES(81,'a022de668568b56cc095bc471a27530b',840873716,113,'{"message": {"channel_chat_created": false, "delete_chat_photo": false, "group_chat_created": false, "supergroup_chat_created": false, "text": "Hana Stilt", "chat": {"first_name": "hana", "id": 113, "type": "private"}, "date": 2220588003, "message_id": 120, "from": {"first_name": "hana", "id": 113, "is_bot": false, "language_code": "en"}}, "update_id": 840873716}','2040-05-14 06:00:03.871343');
CREATE TABLE interests (
	person_id INTEGER NOT NULL, 
	topic_id INTEGER NOT NULL, 
	CONSTRAINT pk_interests PRIMARY KEY (person_id, topic_id), 
	CONSTRAINT fk_interests_person_id FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_interests_topic_id FOREIGN KEY(topic_id) REFERENCES topics (id) ON DELETE CASCADE
);
INSERT INTO "interests" VALUES(1,2);
INSERT INTO "interests" VALUES(1,3);
INSERT INTO "interests" VALUES(1,1);
INSERT INTO "interests" VALUES(2,4);
INSERT INTO "interests" VALUES(2,2);
INSERT INTO "interests" VALUES(2,3);
INSERT INTO "interests" VALUES(3,4);
INSERT INTO "interests" VALUES(3,3);
INSERT INTO "interests" VALUES(3,1);
INSERT INTO "interests" VALUES(4,4);
INSERT INTO "interests" VALUES(4,2);
INSERT INTO "interests" VALUES(4,1);
INSERT INTO "interests" VALUES(5,2);
INSERT INTO "interests" VALUES(5,3);
INSERT INTO "interests" VALUES(5,1);
INSERT INTO "interests" VALUES(6,4);
INSERT INTO "interests" VALUES(6,2);
INSERT INTO "interests" VALUES(6,3);
INSERT INTO "interests" VALUES(7,2);
INSERT INTO "interests" VALUES(7,1);
INSERT INTO "interests" VALUES(8,2);
INSERT INTO "interests" VALUES(8,3);
INSERT INTO "interests" VALUES(9,4);
INSERT INTO "interests" VALUES(9,3);
INSERT INTO "interests" VALUES(10,4);
INSERT INTO "interests" VALUES(10,1);
INSERT INTO "interests" VALUES(11,2);
INSERT INTO "interests" VALUES(11,1);
INSERT INTO "interests" VALUES(12,2);
INSERT INTO "interests" VALUES(12,3);
INSERT INTO "interests" VALUES(13,1);
INSERT INTO "interests" VALUES(13,3);
INSERT INTO "interests" VALUES(14,4);
CREATE TABLE interviews (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	drive_id INTEGER NOT NULL, 
	candidate_id INTEGER NOT NULL, 
	start DATETIME NOT NULL, 
	"end" DATETIME NOT NULL, 
	room VARCHAR NOT NULL, 
	since INTEGER NOT NULL, 
	until INTEGER, 
	CONSTRAINT fk_interviews_candidate_id FOREIGN KEY(candidate_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_interviews_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE
);
INSERT INTO "interviews" VALUES(1,1,7,'2040-06-11 06:30:00.000000','2040-06-11 07:00:00.000000','Room 2',1,2);
INSERT INTO "interviews" VALUES(2,1,8,'2040-06-11 05:30:00.000000','2040-06-11 06:00:00.000000','Room 1',1,NULL);
INSERT INTO "interviews" VALUES(3,1,9,'2040-06-11 05:00:00.000000','2040-06-11 05:30:00.000000','Room 1',1,NULL);
INSERT INTO "interviews" VALUES(4,1,10,'2040-06-11 05:30:00.000000','2040-06-11 06:00:00.000000','Room 2',1,NULL);
INSERT INTO "interviews" VALUES(5,1,11,'2040-06-11 06:00:00.000000','2040-06-11 06:30:00.000000','Room 2',1,NULL);
INSERT INTO "interviews" VALUES(6,1,13,'2040-06-11 07:00:00.000000','2040-06-11 07:30:00.000000','Room 2',1,NULL);
INSERT INTO "interviews" VALUES(7,1,7,'2040-06-12 06:30:00.000000','2040-06-12 07:00:00.000000','Room 2',2,NULL);
CREATE TABLE invitations (
	secret VARCHAR NOT NULL, 
	role VARCHAR NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (secret), 
	CONSTRAINT uq_invitations_role UNIQUE (role)
);
INSERT INTO "invitations" VALUES('LMJAIzkxXPh6CX9Te4mDWg','candidate');
INSERT INTO "invitations" VALUES('T-507Hva3N2VOb8mwAIfZQ','faculty');
CREATE TABLE jobs (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	task VARCHAR NOT NULL, 
	drive_id INTEGER NOT NULL, 
	account_id BIGINT, 
	arguments JSON NOT NULL, 
	due DATETIME NOT NULL, 
	CONSTRAINT fk_jobs_account_id FOREIGN KEY(account_id) REFERENCES accounts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_jobs_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE
);
CREATE TABLE outbox (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	kind VARCHAR NOT NULL, 
	lane VARCHAR NOT NULL, 
	chat_id BIGINT, 
	person_id INTEGER, 
	bulk BOOLEAN NOT NULL, 
	content JSON NOT NULL, 
	file BLOB, 
	replaces BIGINT, 
	board VARCHAR, 
	tried BOOLEAN NOT NULL, 
	parked VARCHAR NOT NULL, 
	reported BOOLEAN NOT NULL, 
	expires DATETIME, 
	created DATETIME NOT NULL, 
	CONSTRAINT fk_outbox_person_id FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE
);
INSERT INTO "outbox" VALUES(99,'plan','chat 109',NULL,10,1,'{}',NULL,NULL,NULL,1,'has blocked the bot',1,NULL,'2040-05-14 06:00:03.122520');
INSERT INTO "outbox" VALUES(100,'plan','person 11',NULL,11,1,'{}',NULL,NULL,NULL,1,'has not opened their link',1,NULL,'2040-05-14 06:00:03.122525');
CREATE TABLE people (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	drive_id INTEGER NOT NULL, 
	role VARCHAR NOT NULL, 
	code VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	spelling VARCHAR NOT NULL, 
	email VARCHAR NOT NULL, 
	dossier VARCHAR NOT NULL, 
	account_id BIGINT, 
	secret VARCHAR NOT NULL, 
	imported BOOLEAN NOT NULL, 
	standing VARCHAR NOT NULL, 
	step VARCHAR NOT NULL, 
	busy JSON NOT NULL, 
	max_load INTEGER, 
	max_per_day INTEGER, 
	lead BOOLEAN NOT NULL, 
	suggested BOOLEAN NOT NULL, 
	answered JSON NOT NULL, 
	proposed BOOLEAN NOT NULL, 
	shortlisted BOOLEAN NOT NULL, 
	rejected BOOLEAN NOT NULL, 
	left_out VARCHAR, 
	told JSON NOT NULL, 
	confirmed BOOLEAN, 
	own_moves INTEGER NOT NULL, 
	CONSTRAINT fk_people_account_id FOREIGN KEY(account_id) REFERENCES accounts (id) ON DELETE SET NULL, 
	CONSTRAINT fk_people_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE, 
	CONSTRAINT uq_people_account_id_drive_id UNIQUE (account_id, drive_id), 
	CONSTRAINT uq_people_drive_id_role_code UNIQUE (drive_id, role, code), 
	CONSTRAINT uq_people_secret UNIQUE (secret)
);
INSERT INTO "people" VALUES(1,1,'faculty','f1','Prof. Teak','prof teak','','',100,'suuw2Mry1QELJxTU0aP_aw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223010800, 2223012600, 13, "Room 2", []], [2223095400, 2223097200, 7, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(2,1,'faculty','f2','Prof. Neem','prof neem','','',101,'fplVvdtjmvOmZFVM4BL7CQ',1,'active','done','[]',5,4,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 8, "Room 1", []]]',NULL,0);
INSERT INTO "people" VALUES(3,1,'faculty','f3','Prof. Alder','prof alder','','',102,'hKG2LEuOtSIPq1dvv0XHVQ',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 10, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(4,1,'faculty','f4','Prof. Cedar','prof cedar','','',103,'cQwcj-vyoaAffW_C4FlOKA',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 10, "Room 2", []], [2223007200, 2223009000, 11, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(5,1,'faculty','f5','Prof. Larch','prof larch','','',104,'th1Kgi4DSRappGyLTHpiIA',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 8, "Room 1", []], [2223007200, 2223009000, 11, "Room 2", []], [2223010800, 2223012600, 13, "Room 2", []], [2223095400, 2223097200, 7, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(6,1,'faculty','f6','Prof. Baobab','prof baobab','','',105,'9p-_S_sz_A8oRKAgSyIA1g',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(7,1,'candidate','c1','Asha Ibis','asha ibis','asha@example.org','https://example.org/asha',106,'KMC9wcxn-g03w86vHAaItw',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[[2223095400, 2223097200, 7, "Room 2", [1, 5]]]',NULL,0);
INSERT INTO "people" VALUES(8,1,'candidate','c2','Bo Heron','bo heron','','',107,'NY8gaGJpwPdW5zmx6z0_mg',1,'active','done','[["2040-06-11T04:30:00+00:00", "2040-06-11T05:00:00+00:00"]]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[[2223005400, 2223007200, 8, "Room 1", [2, 5]]]',1,0);
INSERT INTO "people" VALUES(9,1,'candidate','c3','Chen Koel','chen koel','','',108,'KiFQivAHMl7YsMlVCI-hfw',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", [2, 3]]]',NULL,0);
INSERT INTO "people" VALUES(10,1,'candidate','c4','Dara Myna','dara myna','','',109,'u_7mxKIRXARnII6uPTQY6g',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(11,1,'candidate','c5','Eli Plover','eli plover','','',NULL,'ty8joG4w9AlmNUjdQogcKA',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(12,1,'candidate','c6','Fay Egret','fay egret','','',110,'SbgpyglfRsCeeesVf9kUyw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(13,1,'candidate','chat-13','Gita Crane','gita crane','','',111,'eql4XOFtZ-RLeVsBDlDKSQ',0,'active','done','[["2040-06-10T18:30:00+00:00", "2040-06-11T06:30:00+00:00"]]',NULL,NULL,0,0,'["busy", "topics"]',1,1,0,NULL,'[[2223010800, 2223012600, 13, "Room 2", [1, 5]]]',NULL,0);
INSERT INTO "people" VALUES(14,1,'faculty','chat-14','Prof. Rowan','prof rowan','','',112,'ZbxmtvK4zsBIQzKnA3Z0uw',0,'waiting','times','[]',NULL,NULL,0,0,'["topics"]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(15,1,'candidate','chat-15','hana','hana','','',113,'gstF_Ayr-NdMHXCOx42fPA',0,'active','name','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
CREATE TABLE pins (
	id INTEGER NOT NULL, 
	candidate_id INTEGER NOT NULL, 
	faculty_id INTEGER, 
	start DATETIME, 
	CONSTRAINT pk_pins PRIMARY KEY (id), 
	CONSTRAINT fk_pins_candidate_id FOREIGN KEY(candidate_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_pins_faculty_id FOREIGN KEY(faculty_id) REFERENCES people (id) ON DELETE CASCADE
);
INSERT INTO "pins" VALUES(1,9,3,NULL);
INSERT INTO "pins" VALUES(2,7,NULL,'2040-06-12 06:30:00.000000');
CREATE TABLE reminded (
	person_id INTEGER NOT NULL, 
	occasion VARCHAR NOT NULL, 
	CONSTRAINT pk_reminded PRIMARY KEY (person_id, occasion), 
	CONSTRAINT fk_reminded_person_id FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE
);
CREATE TABLE reviews (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	drive_id INTEGER NOT NULL, 
	round VARCHAR NOT NULL, 
	candidate_id INTEGER NOT NULL, 
	faculty_id INTEGER NOT NULL, 
	score INTEGER, 
	comment VARCHAR NOT NULL, 
	CONSTRAINT fk_reviews_candidate_id FOREIGN KEY(candidate_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_reviews_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE, 
	CONSTRAINT fk_reviews_faculty_id FOREIGN KEY(faculty_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT uq_reviews_candidate_id_faculty_id_round UNIQUE (candidate_id, faculty_id, round)
);
INSERT INTO "reviews" VALUES(1,1,'review',7,1,NULL,'');
INSERT INTO "reviews" VALUES(2,1,'review',7,4,5,'Asha Ibis''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(3,1,'review',7,5,5,'Asha Ibis''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(4,1,'review',8,1,NULL,'');
INSERT INTO "reviews" VALUES(5,1,'review',8,2,4,'Bo Heron''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(6,1,'review',8,6,4,'Bo Heron''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(7,1,'review',9,2,4,'Chen Koel''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(8,1,'review',9,3,4,'Chen Koel''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(9,1,'review',9,6,4,'Chen Koel''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(10,1,'review',10,2,3,'Dara Myna''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(11,1,'review',10,3,3,'Dara Myna''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(12,1,'review',10,4,3,'Dara Myna''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(13,1,'review',11,1,NULL,'');
INSERT INTO "reviews" VALUES(14,1,'review',11,4,3,'Eli Plover''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(15,1,'review',11,5,3,'Eli Plover''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(16,1,'review',12,1,NULL,'');
INSERT INTO "reviews" VALUES(17,1,'review',12,2,1,'Fay Egret''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(18,1,'review',12,6,1,'Fay Egret''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(19,1,'review',13,1,NULL,'');
INSERT INTO "reviews" VALUES(20,1,'review',13,3,4,'Gita Crane''s work is 100% sound; naïve in places.');
INSERT INTO "reviews" VALUES(21,1,'review',13,5,4,'Gita Crane''s work is 100% sound; naïve in places.');
CREATE TABLE seats (
	interview_id INTEGER NOT NULL, 
	faculty_id INTEGER NOT NULL, 
	CONSTRAINT pk_seats PRIMARY KEY (interview_id, faculty_id), 
	CONSTRAINT fk_seats_faculty_id FOREIGN KEY(faculty_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_seats_interview_id FOREIGN KEY(interview_id) REFERENCES interviews (id) ON DELETE CASCADE
);
INSERT INTO "seats" VALUES(1,5);
INSERT INTO "seats" VALUES(1,1);
INSERT INTO "seats" VALUES(2,2);
INSERT INTO "seats" VALUES(2,5);
INSERT INTO "seats" VALUES(3,2);
INSERT INTO "seats" VALUES(3,3);
INSERT INTO "seats" VALUES(4,4);
INSERT INTO "seats" VALUES(4,3);
INSERT INTO "seats" VALUES(5,4);
INSERT INTO "seats" VALUES(5,5);
INSERT INTO "seats" VALUES(6,5);
INSERT INTO "seats" VALUES(6,1);
INSERT INTO "seats" VALUES(7,5);
INSERT INTO "seats" VALUES(7,1);
CREATE TABLE topics (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	drive_id INTEGER NOT NULL, 
	domain VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	CONSTRAINT fk_topics_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE, 
	CONSTRAINT uq_topics_drive_id_name UNIQUE (drive_id, name)
);
INSERT INTO "topics" VALUES(1,1,'Artificial intelligence','Vision');
INSERT INTO "topics" VALUES(2,1,'Artificial intelligence','Robotics');
INSERT INTO "topics" VALUES(3,1,'Systems','Databases');
INSERT INTO "topics" VALUES(4,1,'Systems','Compilers');
CREATE TABLE versions (
	drive_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	change VARCHAR NOT NULL, 
	author_id BIGINT, 
	interviews_changed INTEGER NOT NULL, 
	people_owed INTEGER NOT NULL, 
	pins_before JSON NOT NULL, 
	reported BOOLEAN NOT NULL, 
	created DATETIME NOT NULL, 
	CONSTRAINT pk_versions PRIMARY KEY (drive_id, number), 
	CONSTRAINT fk_versions_author_id FOREIGN KEY(author_id) REFERENCES accounts (id) ON DELETE SET NULL, 
	CONSTRAINT fk_versions_drive_id FOREIGN KEY(drive_id) REFERENCES drives (id) ON DELETE CASCADE
);
INSERT INTO "versions" VALUES(1,1,'plan',1,6,11,'{}',1,'2040-05-14 06:00:03.110885');
INSERT INTO "versions" VALUES(1,2,'move',1,1,3,'{"c1": []}',1,'2040-05-14 06:00:03.576023');
CREATE INDEX ix_accounts_appointed ON accounts (appointed);
CREATE INDEX ix_accounts_unreachable ON accounts (unreachable);
CREATE INDEX ix_inbox_account_id ON inbox (account_id);
CREATE INDEX ix_inbox_created ON inbox (created);
CREATE INDEX ix_inbox_update_id ON inbox (update_id);
CREATE INDEX ix_people_drive_id_role_standing_step_imported_account_id ON people (drive_id, role, standing, step, imported, account_id);
CREATE INDEX ix_people_drive_id_spelling_role ON people (drive_id, spelling, role);
CREATE INDEX ix_people_email ON people (email);
CREATE INDEX ix_conflicts_faculty_id ON conflicts (faculty_id);
CREATE INDEX ix_interests_topic_id ON interests (topic_id);
CREATE INDEX ix_interviews_candidate_id ON interviews (candidate_id);
CREATE INDEX ix_interviews_drive_id_until_start ON interviews (drive_id, until, start);
CREATE INDEX ix_outbox_lane ON outbox (lane);
CREATE INDEX ix_outbox_parked_bulk_id ON outbox (parked, bulk, id);
CREATE INDEX ix_outbox_person_id ON outbox (person_id);
CREATE INDEX ix_pins_candidate_id ON pins (candidate_id);
CREATE INDEX ix_pins_faculty_id ON pins (faculty_id);
CREATE INDEX ix_reviews_faculty_id ON reviews (faculty_id);
CREATE INDEX ix_seats_faculty_id ON seats (faculty_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('drives',1);
INSERT INTO "sqlite_sequence" VALUES('drafts',4);
INSERT INTO "sqlite_sequence" VALUES('people',15);
INSERT INTO "sqlite_sequence" VALUES('topics',4);
INSERT INTO "sqlite_sequence" VALUES('interviews',7);
INSERT INTO "sqlite_sequence" VALUES('outbox',100);
INSERT INTO "sqlite_sequence" VALUES('reviews',21);
COMMIT;
