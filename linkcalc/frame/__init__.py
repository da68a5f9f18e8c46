"""What every study is built from: inputs, a result, chart descriptions and checks."""
