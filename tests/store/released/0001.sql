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
INSERT INTO "accounts" VALUES(1,'Coordinator','settings',NULL,NULL,NULL,'{}','status setup invite plan reschedule find export help','job 2',45);
INSERT INTO "accounts" VALUES(100,'Prof. Teak',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(101,'Prof. Neem',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(102,'Prof. Alder',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(103,'Prof. Cedar',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(104,'Prof. Larch',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(105,'Prof. Baobab',NULL,NULL,NULL,NULL,'{}','me agenda reviews timezone help',NULL,NULL);
INSERT INTO "accounts" VALUES(106,'Asha Ibis',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(107,'Bo Heron',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(108,'Chen Koel',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(109,'Dara Myna',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(110,'Eli Plover',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
INSERT INTO "accounts" VALUES(111,'Fay Egret',NULL,NULL,NULL,NULL,'{}','',NULL,NULL);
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
INSERT INTO "drives" VALUES(1,'nMSe39jHV5xpEYyS8Wd0nw','{"name": "Test admissions", "time_zone": "Asia/Kolkata", "days": ["2040-06-11", "2040-06-12"], "hours": ["10:00:00", "14:00:00"], "breaks": [], "slot_minutes": 30, "gap_minutes": 0, "rooms": ["Room 1", "Room 2"], "panel_size": 2, "max_load": 6, "min_load": 0, "max_per_day": null, "review_panel_size": 3, "review_max_load": null, "panels": "joint", "colouring": "tabu", "seed": 1, "effort": 0.2, "notice_hours": 12.0, "candidates_move_themselves": true, "replace_panelists": true}','[]',1,1,1,1,1,'2026-12-28 09:00:00.000000',0,NULL);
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
CREATE TABLE interests (
	person_id INTEGER NOT NULL, 
	topic_id INTEGER NOT NULL, 
	CONSTRAINT pk_interests PRIMARY KEY (person_id, topic_id), 
	CONSTRAINT fk_interests_person_id FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_interests_topic_id FOREIGN KEY(topic_id) REFERENCES topics (id) ON DELETE CASCADE
);
INSERT INTO "interests" VALUES(1,3);
INSERT INTO "interests" VALUES(1,1);
INSERT INTO "interests" VALUES(1,2);
INSERT INTO "interests" VALUES(2,4);
INSERT INTO "interests" VALUES(2,3);
INSERT INTO "interests" VALUES(2,2);
INSERT INTO "interests" VALUES(3,4);
INSERT INTO "interests" VALUES(3,3);
INSERT INTO "interests" VALUES(3,1);
INSERT INTO "interests" VALUES(4,4);
INSERT INTO "interests" VALUES(4,2);
INSERT INTO "interests" VALUES(4,1);
INSERT INTO "interests" VALUES(5,3);
INSERT INTO "interests" VALUES(5,1);
INSERT INTO "interests" VALUES(5,2);
INSERT INTO "interests" VALUES(6,4);
INSERT INTO "interests" VALUES(6,3);
INSERT INTO "interests" VALUES(6,2);
INSERT INTO "interests" VALUES(7,2);
INSERT INTO "interests" VALUES(7,1);
INSERT INTO "interests" VALUES(8,3);
INSERT INTO "interests" VALUES(8,2);
INSERT INTO "interests" VALUES(9,4);
INSERT INTO "interests" VALUES(9,3);
INSERT INTO "interests" VALUES(10,4);
INSERT INTO "interests" VALUES(10,1);
INSERT INTO "interests" VALUES(11,2);
INSERT INTO "interests" VALUES(11,1);
INSERT INTO "interests" VALUES(12,3);
INSERT INTO "interests" VALUES(12,2);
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
INSERT INTO "interviews" VALUES(1,1,7,'2040-06-11 05:30:00.000000','2040-06-11 06:00:00.000000','Room 2',1,NULL);
INSERT INTO "interviews" VALUES(2,1,8,'2040-06-11 05:30:00.000000','2040-06-11 06:00:00.000000','Room 1',1,NULL);
INSERT INTO "interviews" VALUES(3,1,9,'2040-06-11 05:00:00.000000','2040-06-11 05:30:00.000000','Room 1',1,NULL);
INSERT INTO "interviews" VALUES(4,1,10,'2040-06-11 04:30:00.000000','2040-06-11 05:00:00.000000','Room 1',1,NULL);
INSERT INTO "interviews" VALUES(5,1,11,'2040-06-11 05:00:00.000000','2040-06-11 05:30:00.000000','Room 2',1,NULL);
INSERT INTO "interviews" VALUES(6,1,12,'2040-06-11 06:00:00.000000','2040-06-11 06:30:00.000000','Room 2',1,NULL);
CREATE TABLE invitations (
	secret VARCHAR NOT NULL, 
	role VARCHAR NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (secret), 
	CONSTRAINT uq_invitations_role UNIQUE (role)
);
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
INSERT INTO "people" VALUES(1,1,'faculty','f1','Prof. Teak','prof teak','','',100,'PKm4cBAx-d441u_VlwTVmQ',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 11, "Room 2", []], [2223005400, 2223007200, 7, "Room 2", []], [2223007200, 2223009000, 12, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(2,1,'faculty','f2','Prof. Neem','prof neem','','',101,'P92QwgdSAZ9CtKRXdkx5EA',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", []], [2223005400, 2223007200, 8, "Room 1", []]]',NULL,0);
INSERT INTO "people" VALUES(3,1,'faculty','f3','Prof. Alder','prof alder','','',102,'eec2nGhEykGwsssxrkCcJw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223001800, 2223003600, 10, "Room 1", []], [2223003600, 2223005400, 9, "Room 1", []]]',NULL,0);
INSERT INTO "people" VALUES(4,1,'faculty','f4','Prof. Cedar','prof cedar','','',103,'rsJVJB-xG1JBTT7SHZBBug',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223001800, 2223003600, 10, "Room 1", []], [2223003600, 2223005400, 11, "Room 2", []], [2223005400, 2223007200, 7, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(5,1,'faculty','f5','Prof. Larch','prof larch','','',104,'t2egvD_M0M1bGXC6U8OwBw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[]',NULL,0);
INSERT INTO "people" VALUES(6,1,'faculty','f6','Prof. Baobab','prof baobab','','',105,'58zgr5kr6BB0AEZEZmP1Dw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 8, "Room 1", []], [2223007200, 2223009000, 12, "Room 2", []]]',NULL,0);
INSERT INTO "people" VALUES(7,1,'candidate','c1','Asha Ibis','asha ibis','','',106,'h_PsAACRvhIJciHiIU__0w',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 7, "Room 2", [1, 4]]]',NULL,0);
INSERT INTO "people" VALUES(8,1,'candidate','c2','Bo Heron','bo heron','','',107,'o0fuNBr_HWFdprhfTEIPXg',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223005400, 2223007200, 8, "Room 1", [2, 6]]]',NULL,0);
INSERT INTO "people" VALUES(9,1,'candidate','c3','Chen Koel','chen koel','','',108,'h71CmGhuvuSAulZXHx7RCw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 9, "Room 1", [2, 3]]]',NULL,0);
INSERT INTO "people" VALUES(10,1,'candidate','c4','Dara Myna','dara myna','','',109,'8AMY2mgjd9ihLvdlR0-HFg',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223001800, 2223003600, 10, "Room 1", [3, 4]]]',NULL,0);
INSERT INTO "people" VALUES(11,1,'candidate','c5','Eli Plover','eli plover','','',110,'FkXErYPqT-dOpkoBMF3HRw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223003600, 2223005400, 11, "Room 2", [1, 4]]]',NULL,0);
INSERT INTO "people" VALUES(12,1,'candidate','c6','Fay Egret','fay egret','','',111,'tpO2YCH3e8s0K8cXiF1Jrw',1,'active','done','[]',NULL,NULL,0,0,'[]',0,0,0,NULL,'[[2223007200, 2223009000, 12, "Room 2", [1, 6]]]',NULL,0);
CREATE TABLE pins (
	id INTEGER NOT NULL, 
	candidate_id INTEGER NOT NULL, 
	faculty_id INTEGER, 
	start DATETIME, 
	CONSTRAINT pk_pins PRIMARY KEY (id), 
	CONSTRAINT fk_pins_candidate_id FOREIGN KEY(candidate_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_pins_faculty_id FOREIGN KEY(faculty_id) REFERENCES people (id) ON DELETE CASCADE
);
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
INSERT INTO "reviews" VALUES(2,1,'review',7,4,NULL,'');
INSERT INTO "reviews" VALUES(3,1,'review',7,5,NULL,'');
INSERT INTO "reviews" VALUES(4,1,'review',8,1,NULL,'');
INSERT INTO "reviews" VALUES(5,1,'review',8,2,NULL,'');
INSERT INTO "reviews" VALUES(6,1,'review',8,6,NULL,'');
INSERT INTO "reviews" VALUES(7,1,'review',9,2,NULL,'');
INSERT INTO "reviews" VALUES(8,1,'review',9,3,NULL,'');
INSERT INTO "reviews" VALUES(9,1,'review',9,6,NULL,'');
INSERT INTO "reviews" VALUES(10,1,'review',10,3,NULL,'');
INSERT INTO "reviews" VALUES(11,1,'review',10,4,NULL,'');
INSERT INTO "reviews" VALUES(12,1,'review',10,6,NULL,'');
INSERT INTO "reviews" VALUES(13,1,'review',11,1,NULL,'');
INSERT INTO "reviews" VALUES(14,1,'review',11,4,NULL,'');
INSERT INTO "reviews" VALUES(15,1,'review',11,5,NULL,'');
INSERT INTO "reviews" VALUES(16,1,'review',12,1,NULL,'');
INSERT INTO "reviews" VALUES(17,1,'review',12,2,NULL,'');
INSERT INTO "reviews" VALUES(18,1,'review',12,5,NULL,'');
CREATE TABLE seats (
	interview_id INTEGER NOT NULL, 
	faculty_id INTEGER NOT NULL, 
	CONSTRAINT pk_seats PRIMARY KEY (interview_id, faculty_id), 
	CONSTRAINT fk_seats_faculty_id FOREIGN KEY(faculty_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT fk_seats_interview_id FOREIGN KEY(interview_id) REFERENCES interviews (id) ON DELETE CASCADE
);
INSERT INTO "seats" VALUES(1,4);
INSERT INTO "seats" VALUES(1,1);
INSERT INTO "seats" VALUES(2,6);
INSERT INTO "seats" VALUES(2,2);
INSERT INTO "seats" VALUES(3,3);
INSERT INTO "seats" VALUES(3,2);
INSERT INTO "seats" VALUES(4,3);
INSERT INTO "seats" VALUES(4,4);
INSERT INTO "seats" VALUES(5,4);
INSERT INTO "seats" VALUES(5,1);
INSERT INTO "seats" VALUES(6,1);
INSERT INTO "seats" VALUES(6,6);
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
INSERT INTO "versions" VALUES(1,1,'plan',1,6,11,'{}',1,'2026-12-21 09:19:20.005630');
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
INSERT INTO "sqlite_sequence" VALUES('outbox',51);
INSERT INTO "sqlite_sequence" VALUES('topics',4);
INSERT INTO "sqlite_sequence" VALUES('people',12);
INSERT INTO "sqlite_sequence" VALUES('jobs',2);
INSERT INTO "sqlite_sequence" VALUES('drafts',2);
INSERT INTO "sqlite_sequence" VALUES('interviews',6);
INSERT INTO "sqlite_sequence" VALUES('reviews',18);
COMMIT;
