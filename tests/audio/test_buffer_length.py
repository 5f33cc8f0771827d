from workbench.audio.buffer_length import BufferLength


def test_each_underflow_doubles_the_buffer_up_to_a_limit():
    buffer = BufferLength()
    assert buffer.seconds == 0.03
    steps = [(buffer.lengthen(now), buffer.seconds) for now in range(5)]
    assert steps == [(True, 0.06), (True, 0.12), (True, 0.24), (True, 0.48), (False, 0.48)]


def test_calm_shortens_it_a_step_at_a_time():
    buffer = BufferLength()
    buffer.lengthen(100)
    buffer.lengthen(101)
    steps = [(buffer.shorten(now), buffer.seconds) for now in (110, 111, 112, 121, 1000)]
    assert steps == [(False, 0.12), (True, 0.06), (False, 0.06), (True, 0.03), (False, 0.03)]
    assert buffer.wait_to_shorten(1000) is None


def test_shortening_too_early_doubles_the_wait():
    buffer, now, waits = BufferLength(), 0, []
    for _ in range(8):
        buffer.lengthen(now)
        waits.append(buffer.wait_to_shorten(now))
        now += waits[-1]
        assert buffer.shorten(now)
    assert waits == [10, 20, 40, 80, 160, 320, 600, 600]
