# Builds each src/NAME_tests.cc as out/Default/NAME_tests.
OUT := out/Default
TESTS := $(patsubst src/%.cc,$(OUT)/%,$(wildcard src/*_tests.cc))

all: $(TESTS)

$(OUT)/%: src/%.cc src/almanac.h
	mkdir -p $(OUT) && echo '*' > out/.gitignore
	$(CXX) -std=c++17 $(CXXFLAGS) $< -o $@ -lgtest_main -lgtest -pthread

.PHONY: all
