def test_every_example_file_is_copied(run_cli, example_data, tmp_path):
    assert run_cli("examples", tmp_path / "here")[0] == 0
    wanted = [p for p in example_data.rglob("*.*") if p.suffix not in (".py", ".pyc")]
    assert wanted
    for path in wanted:
        copy = tmp_path / "here" / path.relative_to(example_data)
        assert copy.read_bytes() == path.read_bytes()
    assert run_cli("examples", tmp_path / "here")[0] == 0


def test_a_users_file_is_never_replaced(run_cli, tmp_path):
    (tmp_path / "swarm.csv").write_text("mine")
    status, _, err = run_cli("examples", tmp_path)
    assert status == 2 and "swarm.csv exists" in err
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("swarm.csv", "mine")]
