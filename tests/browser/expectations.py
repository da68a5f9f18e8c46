from linkcalc.frame.numbers import format_value


def assert_shows(user, result):
    for quantity in map(result.quantity, result.headline):
        assert format_value(quantity.value, quantity.digits) in user.number(quantity.name), quantity.name
    assert all(verdict.text in user.summary() for verdict in result.verdicts), user.summary()
