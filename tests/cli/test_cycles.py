"""quadrille cycles, end to end."""

import itertools

import networkx
import pytest

WEIGHTED = ["auto", "brute", "priority", "dense", "high-low", "three-class"]
COUNTERS = [*WEIGHTED, "wedge", "bitset", "strassen", "sparse", "hub-bits", "vertex-priority",
            "id-priority"]
SQUARE_WITH_TAIL = "10 20\n20 30\n30 40\n40 10\n40 50\n"


def clique(vertices):
    return "".join(f"{u} {v}\n" for u, v in itertools.combinations(range(vertices), 2))


@pytest.mark.parametrize("method", COUNTERS)
def test_every_counter_counts_a_clique(quadrille, method):
    assert quadrille.rows("cycles", "-", "--method", method, stdin=clique(20)) == [
        {"graph": "1", "vertices": "20", "edges": "190", "cycles": str(3 * 4845)}
    ]


@pytest.mark.parametrize("method", WEIGHTED)
def test_multiplicities_of_any_size_are_exact(quadrille, method):
    weights = [10**30 + 1, 2**64, 3, 2**53 + 1]
    text = "".join(f"{i} {(i + 1) % 4} {weight}\n" for i, weight in enumerate(weights))
    (row,) = quadrille.rows("cycles", "-", "--weight-column", 3, "--method", method, stdin=text)
    assert int(row["cycles"]) == weights[0] * weights[1] * weights[2] * weights[3]


@pytest.mark.parametrize("weight", ["-1", "1.5"])
def test_a_bad_multiplicity_is_an_error_with_its_line(quadrille, weight):
    name = quadrille.file("g.edges", f"1 2 1\n2 3 {weight}\n")
    assert "g.edges:2:" in quadrille("cycles", name, "--weight-column", 3, status=1).stderr


def test_a_simple_counter_refuses_a_multigraph(quadrille):
    name = quadrille.file("g.edges", "1 2\n1 2\n")
    result = quadrille("cycles", name, "--multigraph", "--method", "bitset", status=1)
    assert "simple graphs only" in result.stderr and "priority" in result.stderr


@pytest.mark.parametrize(
    "options", [["bitset"], ["dense"], ["strassen"], ["high-low", "--degree-threshold", "2"]]
)
def test_a_matrix_beyond_the_memory_is_refused(quadrille, options):
    # Even as bits, its matrix has 500 GB.
    quadrille("generate", "graph", "grid", "--rows", 2, "--columns", 2_000_000, "--output", "g")
    result = quadrille("cycles", "g", "--method", *options, status=1)
    assert "memory" in result.stderr and "priority" in result.stderr


def test_per_vertex_uses_the_ids_of_the_input(quadrille):
    rows = quadrille.rows("cycles", "-", "--per", "vertex", stdin=SQUARE_WITH_TAIL)
    assert [(row["vertex"], row["side"], row["cycles"]) for row in rows] == [
        (vertex, "NA", cycles) for vertex, cycles in zip(["10", "20", "30", "40", "50"], "11110")
    ]


def test_per_vertex_tells_the_sides_apart(quadrille):
    text = "1 1\n1 2\n2 1\n2 2\n2 3\n"
    rows = quadrille.rows("cycles", "-", "--bipartite", "--per", "vertex", stdin=text)
    assert [f"{row['side']} {row['vertex']}: {row['cycles']}" for row in rows] == [
        "left 1: 1", "left 2: 1", "right 1: 1", "right 2: 1", "right 3: 0"
    ]


def test_per_edge_joins_parallel_edges(quadrille):
    text = SQUARE_WITH_TAIL + "20 10\n30 40\n30 40\n"
    rows = quadrille.rows("cycles", "-", "--multigraph", "--per", "edge", stdin=text)
    assert [" ".join(row.values()) for row in rows] == [
        "1 10 20 2 6", "1 10 40 1 6", "1 20 30 1 6", "1 30 40 3 6", "1 40 50 1 0"
    ]


def test_per_edge_through_the_quartets_of_each_leaf(quadrille):
    by_leaves = ("cycles", "-", "--per", "edge", "--method", "quartet")
    rows = quadrille.rows(*by_leaves, stdin=SQUARE_WITH_TAIL)
    assert [row["cycles"] for row in rows] == list("11110")
    assert {row["cycles"] for row in quadrille.rows(*by_leaves, stdin=clique(20))} == {str(18 * 17)}


def test_per_edge_keeps_its_order_on_several_threads(quadrille):
    rows = quadrille.rows("cycles", "-", "--per", "edge", "--threads", 2, stdin=clique(300))
    assert "".join(f"{row['u']} {row['v']}\n" for row in rows) == clique(300)
    assert {row["cycles"] for row in rows} == {str(298 * 297)}


@pytest.mark.parametrize("method", ["auto", "priority", "wedge"])
def test_detect_gives_a_cycle_or_none(quadrille, method):
    def detected(text):
        (row,) = quadrille.rows("cycles", "-", "--detect", "--method", method, stdin=text)
        return " ".join(row.values())

    assert detected(SQUARE_WITH_TAIL) == "1 yes 10 20 30 40"
    assert detected(clique(3)) == "1 no NA NA NA NA"


def test_many_graphs_keep_their_order(quadrille):
    name = quadrille.file("many.g6", "C~\nCr\nCF\n" * 10)
    rows = quadrille.rows("cycles", name, "--threads", 2)
    assert "".join(row["cycles"] for row in rows) == "310" * 10


def test_auto_says_why(quadrille):
    text = "".join(f"{u} {v}\n" for u in range(100) for v in range(100, 300))
    assert "auto takes bitset: " in quadrille("cycles", "-", "--explain", stdin=text).stderr


@pytest.mark.parametrize(
    "options",
    [
        "--per edge --detect",
        "--per edge --method dense",
        "--detect --method bitset",
        "--explain --method wedge",
        "--degree-threshold 3",
    ],
)
def test_an_option_without_effect_is_wrong_usage(quadrille, options):
    assert options.split()[0] in quadrille("cycles", "-", *options.split(), status=2).stderr


def test_the_environment_can_limit_the_vector_target(quadrille, monkeypatch):
    monkeypatch.setenv("QUADRILLE_VECTOR_TARGET", "portable")
    assert quadrille.rows("cycles", "-", stdin=clique(20))[0]["cycles"] == "14535"
    monkeypatch.setenv("QUADRILLE_VECTOR_TARGET", "sse")
    assert "choose from" in quadrille("cycles", "-", stdin=clique(20), status=2).stderr


def test_three_class_takes_its_thresholds_and_explains_its_work(quadrille):
    done = quadrille("cycles", "-", "--method", "three-class", "--class-thresholds", "1,2",
                     "--omega", "2", "--explain", "--format", "tsv", stdin=SQUARE_WITH_TAIL)
    assert "1 low, 3 medium and 1 high vertices; its work is 3 wedges, 0 walks" in done.stderr
    assert done.stdout.split()[-1] == "1"


@pytest.mark.parametrize("option, value, cause", [
    ("--omega", "3.5", "from 2 to 3"),
    ("--class-thresholds", "5", "two degrees"),
    ("--class-thresholds", "5,x", "--class-thresholds"),
    ("--class-thresholds", "5,4", "above the medium"),
])
def test_three_class_rejects_bad_options(quadrille, option, value, cause):
    done = quadrille("cycles", "-", "--method", "three-class", option, value,
                     stdin=SQUARE_WITH_TAIL, status=2)
    assert cause in done.stderr


def edge_list(graph):
    return "".join(f"{u} {v}\n" for u, v in graph.edges)


@pytest.mark.parametrize("vertices, links", [(30, 1), (60, 3), (6000, 3)])
def test_clustering_per_vertex_is_that_of_networkx(quadrille, vertices, links):
    graph = networkx.powerlaw_cluster_graph(vertices, links, 0.5, seed=1)
    rows = quadrille.rows("cycles", "-", "--per", "vertex", "--clustering", stdin=edge_list(graph))
    found = {int(row["vertex"]): float(row["clustering"]) for row in rows}
    sample = list(graph)[-60:]
    assert {v: found[v] for v in sample} == pytest.approx(networkx.square_clustering(graph, sample))


def test_clustering_is_that_of_robins_and_alexander(quadrille):
    graph = networkx.bipartite.random_graph(12, 15, 0.3, seed=2)
    (row,) = quadrille.rows("cycles", "-", "--clustering", stdin=edge_list(graph))
    expected = networkx.bipartite.robins_alexander_clustering(graph)
    assert float(row["clustering"]) == pytest.approx(expected)
    (row,) = quadrille.rows("cycles", "-", "--clustering", stdin=clique(3))
    assert row["clustering"] == "NA"


def test_the_list_has_each_cycle_once_and_can_be_cut_short(quadrille):
    rows = quadrille.rows("cycles", "-", "--list", stdin=clique(7))
    assert len({tuple(row.values()) for row in rows}) == len(rows) == 3 * 35
    for limit in (0, 4, 1000):
        assert quadrille.rows("cycles", "-", "--list", "--limit", limit, stdin=clique(7)) == (
            rows[:limit]
        )
    assert quadrille.rows("cycles", "-", "--list", stdin=SQUARE_WITH_TAIL) == quadrille.rows(
        "cycles", "-", "--detect", stdin=SQUARE_WITH_TAIL
    )


@pytest.mark.parametrize(
    "options, cause",
    [
        ("--limit 3", "--limit is for --list"),
        ("--list --detect", "--list excludes"),
        ("--list --method dense", "--list takes the methods"),
        ("--clustering --per edge", "--clustering is for"),
        ("--clustering --multigraph", "parallel edges"),
    ],
)
def test_list_and_clustering_refuse_what_they_cannot_do(quadrille, options, cause):
    assert cause in quadrille("cycles", "-", *options.split(), stdin="1 2\n1 2\n", status=2).stderr


def test_a_long_text_table_is_aligned_throughout(quadrille):
    text = "".join(f"\u00e9{u:03} \u00e9{v:03}\n" for u, v in itertools.combinations(range(300), 2))
    lines = quadrille("cycles", "-", "--per", "edge", stdin=text).stdout.splitlines()
    assert len(lines) == 1 + 44850
    assert {len(line) for line in lines} == {len(lines[0])}
    assert lines[-1].split() == ["1", "\u00e9298", "\u00e9299", "1", str(298 * 297)]
