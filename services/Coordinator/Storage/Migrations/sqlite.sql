CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "MigrationId" TEXT NOT NULL CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY,
    "ProductVersion" TEXT NOT NULL
);

BEGIN TRANSACTION;
CREATE TABLE "runs" (
    "id" TEXT NOT NULL CONSTRAINT "PK_runs" PRIMARY KEY,
    "created" INTEGER NOT NULL,
    "ended" INTEGER NULL,
    "release" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "name" TEXT NULL,
    "status" TEXT NOT NULL,
    "error" TEXT NULL,
    "unsatisfiable" INTEGER NOT NULL,
    "owner" TEXT NULL,
    "attempt" INTEGER NOT NULL,
    "plays" INTEGER NOT NULL,
    "plays_done" INTEGER NOT NULL,
    "batch_size" INTEGER NOT NULL,
    "batches" INTEGER NOT NULL,
    "next_batch" INTEGER NOT NULL
);

CREATE TABLE "batches" (
    "run" TEXT NOT NULL,
    "batch" INTEGER NOT NULL,
    "done" INTEGER NOT NULL,
    "successor" INTEGER NULL,
    CONSTRAINT "PK_batches" PRIMARY KEY ("run", "batch"),
    CONSTRAINT "FK_batches_runs_run" FOREIGN KEY ("run") REFERENCES "runs" ("id") ON DELETE CASCADE
);

CREATE TABLE "documents" (
    "run" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "json" TEXT NOT NULL,
    CONSTRAINT "PK_documents" PRIMARY KEY ("run", "kind"),
    CONSTRAINT "FK_documents_runs_run" FOREIGN KEY ("run") REFERENCES "runs" ("id") ON DELETE CASCADE
);

CREATE TABLE "messages" (
    "run" TEXT NOT NULL,
    "instance" INTEGER NOT NULL,
    "policy" TEXT NOT NULL,
    "clock" INTEGER NOT NULL,
    "sender" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "receiver" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "period" INTEGER NULL,
    "body" TEXT NULL,
    CONSTRAINT "PK_messages" PRIMARY KEY ("run", "instance", "policy", "clock", "sender", "number"),
    CONSTRAINT "FK_messages_runs_run" FOREIGN KEY ("run") REFERENCES "runs" ("id") ON DELETE CASCADE
);

CREATE TABLE "outcomes" (
    "run" TEXT NOT NULL,
    "instance" INTEGER NOT NULL,
    "policy" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "plan" TEXT NULL,
    CONSTRAINT "PK_outcomes" PRIMARY KEY ("run", "instance", "policy"),
    CONSTRAINT "FK_outcomes_runs_run" FOREIGN KEY ("run") REFERENCES "runs" ("id") ON DELETE CASCADE
);

CREATE INDEX "IX_runs_status" ON "runs" ("status");

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261218032145_RunStore', '10.0.15');

COMMIT;


