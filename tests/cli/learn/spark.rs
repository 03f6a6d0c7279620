//! The job in `examples/spark`, on local Spark.

use std::process::Command;

use crate::support::{EXECUTABLE, PROJECT, Scratch};

#[test]
#[ignore = "needs spark-submit"]
fn the_spark_job_gives_the_schema_of_one_run_and_names_a_shard_that_fails() {
    let scratch = Scratch::new();
    scratch.write("samples/orders/z.xml", "<order>");
    let paths = scratch.list("samples/orders").into_iter();
    let list = String::from_iter(paths.map(|path| format!("{}\n", scratch.path(path).display())));
    scratch.write("list", list);
    let submit = |flags: &str| {
        let mut command = Command::new("spark-submit");
        command
            .env("SPARK_LOCAL_IP", "127.0.0.1")
            .args(["--master", "local[2]", "--conf", "spark.ui.enabled=false"])
            .arg(format!("{PROJECT}/examples/spark/learn.py"))
            .args(["--xsdinfer", EXECUTABLE, "--files-from", "list", "-o", "m"])
            .args(flags.split(' '));
        let mut run = scratch.execute(&mut command, b"");
        // Spark joins the job's stderr to its stdout.
        run.stdout += &run.stderr;
        run
    };

    let said = submit("--shards 3").expect(2).stdout;
    assert!(
        said.contains("shard 3 of 3 (") && said.contains("z.xml:1"),
        "{said}"
    );
    assert!(
        !said.contains("shard 2") && !scratch.path("m").exists(),
        "{said}"
    );

    // Two levels of merges, and a last shard with nothing to learn.
    let said = submit("--shards 99 --skip-bad -l 3").expect(0).stdout;
    assert!(said.contains("z.xml:1"), "{said}");
    assert_eq!(
        scratch.schema("--fit tight m"),
        scratch.schema("--fit tight --skip-bad -l 3 samples/orders")
    );
}
