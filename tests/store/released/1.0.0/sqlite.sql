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
INSERT INTO "accounts" VALUES(1,'Coordinator','settings',NULL,NULL,NULL,'{"uploads": {"4": {"arguments": {"name": "candidates.csv", "file_id": "2dde8251183919da3c9768d02e1d1882", "answers": {}}, "counts": [1, 0, 0, 0, 0, 0, 0, 0]}}}','status setup invite plan reschedule find export help','job 4',119);
INSERT INTO "accounts" VALUES(100,'Prof. Teak',NULL,NULL,NULL,'comment:1','{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(101,'Prof. Neem',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(102,'Prof. Alder',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(103,'Prof. Cedar',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(104,'Prof. Larch',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(105,'Prof. Baobab',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(106,'Asha Ibis',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(107,'Bo Heron',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(108,'Chen Koel',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(109,'Dara Myna',NULL,'has blocked the bot',NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(110,'Fay Egret',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(111,'Gita Crane',NULL,NULL,'Europe/Berlin',NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(112,'Prof. Rowan',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(113,'hana',NULL,NULL,NULL,'name:15','{}','',NULL,NULL);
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
INSERT INTO "drafts" VALUES(4,1,'interview','move',2,8,0,'{"interviews": {"c1": {"candidate": "c1", "panel": ["f1", "f5"], "slot": 12, "span": {"start": "2040-06-12T06:30:00Z", "end": "2040-06-12T07:00:00Z"}, "room": "Room 2"}, "c2": {"candidate": "c2", "panel": ["f2", "f5"], "slot": 2, "span": {"start": "2040-06-11T05:30:00Z", "end": "2040-06-11T06:00:00Z"}, "room": "Room 1"}, "c3": {"candidate": "c3", "panel": ["f2", "f3"], "slot": 14, "span": {"start": "2040-06-12T07:30:00Z", "end": "2040-06-12T08:00:00Z"}, "room": "Room 1"}, "c4": {"candidate": "c4", "panel": ["f3", "f4"], "slot": 2, "span": {"start": "2040-06-11T05:30:00Z", "end": "2040-06-11T06:00:00Z"}, "room": "Room 2"}, "c5": {"candidate": "c5", "panel": ["f4", "f5"], "slot": 3, "span": {"start": "2040-06-11T06:00:00Z", "end": "2040-06-11T06:30:00Z"}, "room": "Room 2"}, "chat-13": {"candidate": "chat-13", "panel": ["f1", "f5"], "slot": 5, "span": {"start": "2040-06-11T07:00:00Z", "end": "2040-06-11T07:30:00Z"}, "room": "Room 2"}}, "left_out": {}, "notes": []}','{"c3": [["f3", null], [null, "2040-06-12T07:30:00+00:00"]]}','2040-05-14 06:00:06.216686');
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
INSERT INTO "drives" VALUES(1,'gYyjD9HgOPkEBDNdyldCrA','{"name": "Test admissions", "time_zone": "Asia/Kolkata", "days": ["2040-06-11", "2040-06-12"], "hours": ["10:00:00", "14:00:00"], "breaks": [], "slot_minutes": 30, "gap_minutes": 0, "rooms": ["Room 1", "Room 2"], "panel_size": 2, "max_load": 6, "min_load": 0, "max_per_day": null, "review_panel_size": 3, "review_max_load": null, "panels": "joint", "colouring": "tabu", "seed": 1, "effort": 0.2, "notice_hours": 12.0, "candidates_move_themselves": true, "replace_panelists": true}','[]',1,8,8,2,1,'2040-05-21 18:29:00.000000',1,NULL);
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
INSERT INTO "inbox" VALUES(1,'41105986ffeefeae7ba483011946502e',756599201,NULL,NULL,'2040-05-14 06:00:00.289970');
INSERT INTO "inbox" VALUES(2,'426fb1e9b62eb4710e9f3455dbce16c9',756599202,NULL,NULL,'2040-05-14 06:00:00.430545');
INSERT INTO "inbox" VALUES(3,'96c3a57ed4e708ff4017a9e599d56013',756599203,NULL,NULL,'2040-05-14 06:00:00.430560');
INSERT INTO "inbox" VALUES(4,'d5f9ad60db6e4634c24fa189dc100098',756599204,NULL,NULL,'2040-05-14 06:00:00.430565');
INSERT INTO "inbox" VALUES(5,'a18899b2fff70481199aa1b4a5713e7b',756599205,NULL,NULL,'2040-05-14 06:00:00.430568');
INSERT INTO "inbox" VALUES(6,'e838dbf0e68df0242954c420d6a41f5f',756599206,NULL,NULL,'2040-05-14 06:00:00.430572');
INSERT INTO "inbox" VALUES(7,'5ac74653e5d74daee3fdaa3de01f7688',756599207,NULL,NULL,'2040-05-14 06:00:00.430575');
INSERT INTO "inbox" VALUES(8,'1cf5623fd5003bea64365b6bae2a4d21',756599208,NULL,NULL,'2040-05-14 06:00:00.430579');
INSERT INTO "inbox" VALUES(9,'24554439ed6b124f84c71c1cb4f2f111',756599209,NULL,NULL,'2040-05-14 06:00:00.430582');
INSERT INTO "inbox" VALUES(10,'7ed9554e3e3439aaf4953403fec9d11e',756599210,NULL,NULL,'2040-05-14 06:00:00.430586');
INSERT INTO "inbox" VALUES(11,'ffd5fca14601c3db0fb8f5420334bedd',756599211,NULL,NULL,'2040-05-14 06:00:00.430589');
INSERT INTO "inbox" VALUES(12,'3baf197ee02cc8404d64bb3e8468b381',756599212,NULL,NULL,'2040-05-14 06:00:00.430593');
INSERT INTO "inbox" VALUES(13,'1c14a9c704da928519b11dd4ed7cd062',756599213,NULL,NULL,'2040-05-14 06:00:00.588483');
INSERT INTO "inbox" VALUES(14,'83209a030939d334d22804fad007fa99',756599214,NULL,NULL,'2040-05-14 06:00:00.608825');
INSERT INTO "inbox" VALUES(15,'28cad4619a4aca9fcb6d9e4e31a846d5',756599215,NULL,NULL,'2040-05-14 06:00:00.628926');
INSERT INTO "inbox" VALUES(16,'77677587c2bb174d4b070c5d0291d819',756599216,NULL,NULL,'2040-05-14 06:00:00.649515');
INSERT INTO "inbox" VALUES(17,'00eb31bfed88d8e20cd196f7409473f0',756599217,NULL,NULL,'2040-05-14 06:00:00.670110');
INSERT INTO "inbox" VALUES(18,'c78f9566fb4297f197429a3520277d93',756599218,NULL,NULL,'2040-05-14 06:00:00.688762');
INSERT INTO "inbox" VALUES(19,'eb98ee80b52ea205b1bff2be1399c353',756599219,NULL,NULL,'2040-05-14 06:00:00.708257');
INSERT INTO "inbox" VALUES(20,'4468cba4019626560e1b03b9c8832981',756599220,NULL,NULL,'2040-05-14 06:00:00.733126');
INSERT INTO "inbox" VALUES(21,'1faf65ff187fb1c78830066eaa71b98b',756599221,NULL,NULL,'2040-05-14 06:00:00.752682');
INSERT INTO "inbox" VALUES(22,'43610c5a72895298a71a2466eabf105c',756599222,NULL,NULL,'2040-05-14 06:00:00.777024');
INSERT INTO "inbox" VALUES(23,'43b8f06bff6d8141faf77ca628555c2a',756599223,NULL,NULL,'2040-05-14 06:00:00.797052');
INSERT INTO "inbox" VALUES(24,'e7692c0924b3e50a121fe136bd7f8583',756599224,NULL,NULL,'2040-05-14 06:00:00.817163');
INSERT INTO "inbox" VALUES(25,'f399d7b0ce5ba4b02f47859037924d7b',756599225,NULL,NULL,'2040-05-14 06:00:00.836784');
INSERT INTO "inbox" VALUES(26,'08abcd2c59c400187265bf1fcb6c9854',756599226,NULL,NULL,'2040-05-14 06:00:00.856190');
INSERT INTO "inbox" VALUES(27,'dec6d3b855e2eda24ab21b090101e1fe',756599227,NULL,NULL,'2040-05-14 06:00:00.874066');
INSERT INTO "inbox" VALUES(28,'53cc783e2bed0f4721234aabe32f87ce',756599228,NULL,NULL,'2040-05-14 06:00:02.990843');
INSERT INTO "inbox" VALUES(29,'2ee25251971f21b7f2afedd3c0d1d918',756599229,NULL,NULL,'2040-05-14 06:00:03.040184');
INSERT INTO "inbox" VALUES(30,'1e1d11a0fe57a2d198bffd5b8fc9e059',756599230,NULL,NULL,'2040-05-14 06:00:03.059124');
INSERT INTO "inbox" VALUES(31,'ed9614eb31c97110b0a6b67631cf2659',756599231,NULL,NULL,'2040-05-14 06:00:03.079479');
INSERT INTO "inbox" VALUES(32,'151f3587c66195581e38101024935e11',756599232,NULL,NULL,'2040-05-14 06:00:03.098257');
INSERT INTO "inbox" VALUES(33,'3a6af3139452d6ab4eebbde3b13d35c7',756599233,NULL,NULL,'2040-05-14 06:00:03.120042');
INSERT INTO "inbox" VALUES(34,'c552b50cff247cb325152efdd6f5baec',756599234,NULL,NULL,'2040-05-14 06:00:03.142303');
INSERT INTO "inbox" VALUES(35,'a3636298e74e0419ea72ab8686f9f4a1',756599235,NULL,NULL,'2040-05-14 06:00:03.163198');
INSERT INTO "inbox" VALUES(36,'0b36648d9fd4ae94a79cd345d5dc3a3c',756599236,NULL,NULL,'2040-05-14 06:00:03.186628');
INSERT INTO "inbox" VALUES(37,'fca35c0c005a6ce0a88ab7be6dcd4795',756599237,NULL,NULL,'2040-05-14 06:00:03.204927');
INSERT INTO "inbox" VALUES(38,'24342fc3ed9551561e888b86232d5403',756599238,NULL,NULL,'2040-05-14 06:00:03.223149');
INSERT INTO "inbox" VALUES(39,'fad947c3a2c6028f324cdfa4e3b62595',756599239,NULL,NULL,'2040-05-14 06:00:03.240869');
INSERT INTO "inbox" VALUES(40,'8372ad5a2797e0553e783ed902702356',756599240,NULL,NULL,'2040-05-14 06:00:03.257740');
INSERT INTO "inbox" VALUES(41,'5676ab3292c5417a3a2bd244aa229beb',756599241,NULL,NULL,'2040-05-14 06:00:03.277810');
INSERT INTO "inbox" VALUES(42,'0b18a289aefb6be5f64186b80f0d72ec',756599242,NULL,NULL,'2040-05-14 06:00:03.300434');
INSERT INTO "inbox" VALUES(43,'8f73017a9f427ab039cc7ea7f4231005',756599243,NULL,NULL,'2040-05-14 06:00:03.324870');
INSERT INTO "inbox" VALUES(44,'156cd6f1cef0b0960e9626d0728e06c0',756599244,NULL,NULL,'2040-05-14 06:00:03.346304');
INSERT INTO "inbox" VALUES(45,'ed6edb6abc24996cd0f84b84ecdd3c6d',756599245,NULL,NULL,'2040-05-14 06:00:03.363496');
INSERT INTO "inbox" VALUES(46,'ad3c59c2496eb1c3324113fdd219584a',756599246,NULL,NULL,'2040-05-14 06:00:03.380914');
INSERT INTO "inbox" VALUES(47,'c61b7ae2dd770816fb822956b1156b8e',756599247,NULL,NULL,'2040-05-14 06:00:03.397879');
INSERT INTO "inbox" VALUES(48,'2545c6b212bd94f74e437bd786d06c6f',756599248,NULL,NULL,'2040-05-14 06:00:03.415629');
INSERT INTO "inbox" VALUES(49,'55a9318ac6a3baa2c56b74a93276c55a',756599249,NULL,NULL,'2040-05-14 06:00:03.432103');
INSERT INTO "inbox" VALUES(50,'72a81ee61c3835d4242406cd7862eeaf',756599250,NULL,NULL,'2040-05-14 06:00:03.451769');
INSERT INTO "inbox" VALUES(51,'de9e429d71fa4b7672143f68098bfbb5',756599251,NULL,NULL,'2040-05-14 06:00:03.469176');
INSERT INTO "inbox" VALUES(52,'dd06ac9ee01b29e0227d719ac55f7e50',756599252,NULL,NULL,'2040-05-14 06:00:03.485747');
INSERT INTO "inbox" VALUES(53,'a548816e7606bbab73360bb95e88b9a6',756599253,NULL,NULL,'2040-05-14 06:00:03.502717');
INSERT INTO "inbox" VALUES(54,'99fc7ffb0b930e6e545c64a1da172251',756599254,NULL,NULL,'2040-05-14 06:00:03.518803');
INSERT INTO "inbox" VALUES(55,'c7df941bf9fa24ba9c95d82e075234d5',756599255,NULL,NULL,'2040-05-14 06:00:03.535754');
INSERT INTO "inbox" VALUES(56,'4d61c1d0926fab04774a04135fb4b4dd',756599256,NULL,NULL,'2040-05-14 06:00:03.553297');
INSERT INTO "inbox" VALUES(57,'15ed7cfb6933e9b61dddc7415366af2b',756599257,NULL,NULL,'2040-05-14 06:00:03.572246');
INSERT INTO "inbox" VALUES(58,'0be5dd67f7d6ae0aac0ecb629eddb6ca',756599258,NULL,NULL,'2040-05-14 06:00:03.588540');
INSERT INTO "inbox" VALUES(59,'e938052b51b58cb805a1e1895bfe1037',756599259,NULL,NULL,'2040-05-14 06:00:03.604095');
INSERT INTO "inbox" VALUES(60,'f4e9267c820bc5af8579d2f17f607589',756599260,NULL,NULL,'2040-05-14 06:00:03.617880');
INSERT INTO "inbox" VALUES(61,'e1aceb11931ef9cc6a7100c2589694f7',756599261,NULL,NULL,'2040-05-14 06:00:03.630008');
INSERT INTO "inbox" VALUES(62,'ab50ad55105d4975d37fe2d73efe1e1e',756599262,NULL,NULL,'2040-05-14 06:00:03.647234');
INSERT INTO "inbox" VALUES(63,'47b3a46020a0e578e97ac0bc36cf5294',756599263,NULL,NULL,'2040-05-14 06:00:03.663409');
INSERT INTO "inbox" VALUES(64,'948f7fd208b89bc321822a91d8b905d6',756599264,NULL,NULL,'2040-05-14 06:00:03.680802');
INSERT INTO "inbox" VALUES(65,'e97ffd5a030f9d0fa4584cdd0e736e0f',756599265,NULL,NULL,'2040-05-14 06:00:03.697396');
INSERT INTO "inbox" VALUES(66,'35115af2db5fe488bf982a745439552e',756599266,NULL,NULL,'2040-05-14 06:00:03.713405');
INSERT INTO "inbox" VALUES(67,'ff25387795d629e621d7c4b40826b764',756599267,NULL,NULL,'2040-05-14 06:00:03.725002');
INSERT INTO "inbox" VALUES(68,'b55349c56fad730b412558ebe5ba5178',756599268,NULL,NULL,'2040-05-14 06:00:05.467453');
INSERT INTO "inbox" VALUES(69,'41a7df16bf0c3dd1c2cd925a20c4595b',756599269,NULL,NULL,'2040-05-14 06:00:05.485320');
INSERT INTO "inbox" VALUES(70,'1f37c6383cfd4603c19f93c657d90bd5',756599270,NULL,NULL,'2040-05-14 06:00:05.494510');
INSERT INTO "inbox" VALUES(71,'d33c7c3f997648f9272feb8c2ea905f8',756599271,NULL,NULL,'2040-05-14 06:00:05.822498');
INSERT INTO "inbox" VALUES(72,'336ebe9cb03f8528db2cc72cbd3d5d9e',756599272,NULL,NULL,'2040-05-14 06:00:06.040130');
INSERT INTO "inbox" VALUES(73,'778b9c9af48a93f37efbe0596e632efb',756599273,NULL,NULL,'2040-05-14 06:00:06.060092');
INSERT INTO "inbox" VALUES(74,'2b18a83713818fa2b570068bf09335b6',756599274,NULL,NULL,'2040-05-14 06:00:06.082055');
INSERT INTO "inbox" VALUES(75,'a3bb8747f769bfd4c0266f20342e3785',756599275,NULL,NULL,'2040-05-14 06:00:06.104938');
INSERT INTO "inbox" VALUES(76,'0f916a28a994cbbb5e94702da6e02feb',756599276,NULL,NULL,'2040-05-14 06:00:06.129228');
INSERT INTO "inbox" VALUES(77,'0defdcd3d9aa2e34df8636313157bde4',756599277,NULL,NULL,'2040-05-14 06:00:06.174118');
INSERT INTO "inbox" VALUES(78,'c90232557e99b72d911eacfcaf1bb4a3',756599278,NULL,NULL,'2040-05-14 06:00:06.190879');
INSERT INTO "inbox" VALUES(79,'7a5249ca5d349829f11394bdd3d3b439',756599279,NULL,NULL,'2040-05-14 06:00:06.210082');
INSERT INTO "inbox" VALUES(80,'b71434c60c22814060192f4cc9ede1d7',756599280,NULL,NULL,'2040-05-14 06:00:06.232787');
INSERT INTO "inbox" VALUES(81,'fc8b9663b2ad61c166dcc34d6529ffe6',756599281,113,'{"message": {"channel_chat_created": false, "delete_chat_photo": false, "group_chat_created": false, "supergroup_chat_created": false, "text": "Hana Stilt", "chat": {"first_name": "hana", "id": 113, "type": "private"}, "date": 2220588006, "message_id": 120, "from": {"first_name": "hana", "id": 113, "is_bot": false, "language_code": "en"}}, "update_id": 756599281}','2040-05-14 06:00:06.399263');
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
INSERT INTO "invitations" VALUES('BrueTZIHDpAfLHu5pRU9dA','candidate');
INSERT INTO "invitations" VALUES('xdj4w0sSZX5rxYmo-BrUjQ','faculty');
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
INSERT INTO "outbox" VALUES(105,'plan','chat 109',NULL,10,1,'{}',NULL,NULL,NULL,1,'has blocked the bot',1,NULL,'2040-05-14 06:00:05.979765');
INSERT INTO "outbox" VALUES(106,'plan','person 11',NULL,11,1,'{}',NULL,NULL,NULL,1,'has not opened their link',1,NULL,'2040-05-14 06:00:05.979767');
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
INSERT INTO "people" VALUES(1,1,'faculty','f1','Prof. Teak','prof teak','','',100,'CzfVNz9EaOac3y5HwCOSqA',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223010800, 2223012600, 13, "Room 2", []], [2223095400, 2223097200, 7, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(2,1,'faculty','f2','Prof. Neem','prof neem','','',101,'kMBXRIWvez7L_kBnSbefuw',1,'active','done','[]',5,4,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 8, "Room 1", []]]',NULL,0);
INSERT INTO "people" VALUES(3,1,'faculty','f3','Prof. Alder','prof alder','','',102,'vAaWPjhcpm222zUN67r97Q',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 10, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(4,1,'faculty','f4','Prof. Cedar','prof cedar','','',103,'UhiMpjxqe_rwkxaAYzvDNg',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 10, "Room 2", []], [2223007200, 2223009000, 11, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(5,1,'faculty','f5','Prof. Larch','prof larch','','',104,'n9pKKppVv_biUMoDAJ-mPA',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 8, "Room 1", []], [2223007200, 2223009000, 11, "Room 2", []], [2223010800, 2223012600, 13, "Room 2", []], [2223095400, 2223097200, 7, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(6,1,'faculty','f6','Prof. Baobab','prof baobab','','',105,'T5Ug-a3z7R790V-b7CbPOQ',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(7,1,'candidate','c1','Asha Ibis','asha ibis','asha@example.org','https://example.org/asha',106,'Sr2icpkrilYNH8gW5mIEGw',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[[2223095400, 2223097200, 7, "Room 2", [1, 5]]]',NULL,0);
INSERT INTO "people" VALUES(8,1,'candidate','c2','Bo Heron','bo heron','','',107,'ONrgTkwBnqSc1BxARpNlRg',1,'active','done','[["2040-06-11T04:30:00+00:00", "2040-06-11T05:00:00+00:00"]]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[[2223005400, 2223007200, 8, "Room 1", [2, 5]]]',1,0);
INSERT INTO "people" VALUES(9,1,'candidate','c3','Chen Koel','chen koel','','',108,'uLPOINctjAw0Jv-gjGSXCw',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", [2, 3]]]',NULL,0);
INSERT INTO "people" VALUES(10,1,'candidate','c4','Dara Myna','dara myna','','',109,'jZHKsppMjpxk7-KIknGVZw',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(11,1,'candidate','c5','Eli Plover','eli plover','','',NULL,'Xu103I6mW_XFGwZRmQirHw',1,'active','done','[]',NULL,NULL,0,0,'[]',1,1,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(12,1,'candidate','c6','Fay Egret','fay egret','','',110,'t9WrMBttd9YZA-i-TgMA6w',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(13,1,'candidate','chat-13','Gita Crane','gita crane','','',111,'PW_nsSmdMmY_gmy8P79otQ',0,'active','done','[["2040-06-10T18:30:00+00:00", "2040-06-11T06:30:00+00:00"]]',NULL,NULL,0,0,'["busy", "topics"]',1,1,0,NULL,'[[2223010800, 2223012600, 13, "Room 2", [1, 5]]]',NULL,0);
INSERT INTO "people" VALUES(14,1,'faculty','chat-14','Prof. Rowan','prof rowan','','',112,'mNwkBQJ-OBwu09QGgLcFQg',0,'waiting','times','[]',NULL,NULL,0,0,'["topics"]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(15,1,'candidate','chat-15','hana','hana','','',113,'QBMV8NWkVb5rtYDli1P8zw',0,'active','name','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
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
INSERT INTO "versions" VALUES(1,1,'plan',1,6,11,'{}',1,'2040-05-14 06:00:05.839944');
INSERT INTO "versions" VALUES(1,2,'move',1,1,3,'{"c1": []}',1,'2040-05-14 06:00:06.140860');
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
INSERT INTO "sqlite_sequence" VALUES('outbox',123);
INSERT INTO "sqlite_sequence" VALUES('topics',4);
INSERT INTO "sqlite_sequence" VALUES('people',15);
INSERT INTO "sqlite_sequence" VALUES('jobs',4);
INSERT INTO "sqlite_sequence" VALUES('drafts',4);
INSERT INTO "sqlite_sequence" VALUES('reviews',21);
INSERT INTO "sqlite_sequence" VALUES('interviews',7);
COMMIT;
