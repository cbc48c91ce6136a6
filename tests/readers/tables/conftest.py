import pytest


@pytest.fixture
def save(tmp_path):
    def write(content):
        path = tmp_path / "data.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
