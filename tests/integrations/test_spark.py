"""The UDF on a standalone cluster of two workers, which the test starts on the loopback address."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest
from slow import slow

from speller import Speller

pyspark = pytest.importorskip("pyspark", reason="needs the spark extra")
pytest.importorskip("pyarrow", reason="needs the spark extra")
needs_java = pytest.mark.skipif(
    not (shutil.which("java") or os.environ.get("JAVA_HOME")), reason="Spark needs Java"
)
pytestmark = [slow, needs_java]


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    from pyspark.find_spark_home import _find_spark_home
    from pyspark.sql import SparkSession

    # The workers write under SPARK_HOME, so they get a scratch one that links to the real parts.
    home = tmp_path_factory.mktemp("spark")
    for part in "bin", "jars", "python":
        (home / part).symlink_to(f"{_find_spark_home()}/{part}")
    (home / "RELEASE").touch()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", str(home))
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("SPARK_LOCAL_HOSTNAME", "localhost")
        patch.setenv("SPARK_SCALA_VERSION", "2.13")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        session = (
            SparkSession.builder.master("local-cluster[2,1,1024]")
            .config("spark.ui.enabled", "false")
            .config("spark.master.rest.enabled", "false")
            .config("spark.sql.warehouse.dir", str(home / "warehouse"))
            .config("spark.sql.execution.arrow.maxRecordsPerBatch", "10")
            .config("spark.scheduler.minRegisteredResourcesRatio", "1")
            .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s")
            .config("spark.cores.max", "2")
            .getOrCreate()
        )
        yield session
        session.stop()


def reviews(spark):
    return spark.range(0, 240, numPartitions=6).selectExpr(
        "id", "CASE WHEN id % 3 > 0 THEN concat('Um exelente prodto ', id) END AS text"
    )


def test_rows_are_corrected_with_the_options_and_nulls_stay(spark):
    from speller.integrations.spark import correct_udf

    correct = correct_udf(Speller("pt-BR", keep=["prodto"]))
    rows = reviews(spark).withColumn("text", correct("text")).collect()
    assert {row.id: row.text for row in rows} == {
        number: f"Um excelente prodto {number}" if number % 3 else None for number in range(240)
    }


def test_each_of_two_workers_opens_the_pack_once(spark):
    import pandas as pd
    from pyspark.sql.functions import pandas_udf

    from speller.integrations.spark import correct_udf

    # Spark runs this in the same process as the speller only if both are UDFs of one kind.
    @pandas_udf("string")
    def report(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        from speller.pack.pack import _open

        for texts in batches:
            asked = _open.cache_info()
            # Each executor has a working folder of its own.
            yield pd.Series([f"{Path.cwd().name} {asked.misses} {asked.hits}"] * len(texts))

    rows = reviews(spark).select(report(correct_udf(Speller("pt-BR"))("text"))).collect()
    executors, opened, reused = zip(*(row[0].split() for row in rows), strict=True)
    assert len(set(executors)) == 2
    assert set(opened) == {"1"}
    assert max(map(int, reused)) > 0
