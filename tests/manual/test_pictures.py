"""The approved pictures guard the look."""

from docs import pictures


def test_the_pictures_are_the_approved_ones():
    assert [path.name for path in pictures.changed()] == [], "review them with python -m docs.pictures"


def test_no_approved_picture_is_left_over():
    assert set(pictures.IMAGES.rglob("*.svg")) - set(pictures.pictures()) == {
        pictures.IMAGES / "specimen.svg"
    }
