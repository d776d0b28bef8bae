// The kinds of value, as the command line writes them.
#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class OptionKinds : public CommandTest {};

TEST_F(OptionKinds, AValueMayBeWrittenInSeveralWays) {
  EXPECT_EQ(
      output_of("polyad generate uniform --shape 9x8 --tuples 1e1 --time-limit '1.5 H' --memory-limit 4GiB"),
      output_of("polyad generate uniform --shape 9,8 --tuples 010"));
  EXPECT_EQ(output_of("polyad cover" + rights + "--coverage 50%"),
            output_of("polyad cover" + rights + "--coverage 0.5"));
  write("tabs", "a,b\tc\n");
  for (const std::string tab : {"tab", R"('\t')"})
    EXPECT_EQ(output_of("polyad concepts tabs --no-header --delimiter " + tab), "{\"a,b\"*} × {c*}\n");
}

TEST_F(OptionKinds, ABadValueIsRefusedWithTheFormThatIsWanted) {
  for (const auto& [arguments, words] : {
           std::pair("concepts cube.csv --top 0", "--top takes a number from 1 up"),
           {"concepts cube.csv --max-area 1.5",
            "--max-area takes whole numbers such as 5000 or 1e8, not '1.5'"},
           {"concepts cube.csv --time-limit 0", "--time-limit takes a time such as 90s"},
           {"concepts cube.csv --memory-limit 5k", "--memory-limit takes a size of 1M or more"},
           {"concepts cube.csv --shard 4/3", "--shard takes K/N"},
           {"concepts cube.csv --shard 4", "--shard takes K/N"},
           {"concepts cube.csv --split tags", "--split takes COL=SEP"},
           {"concepts cube.csv --lookup =f", "--lookup takes D=FILE"},
           {"concepts cube.csv --encoding ''", "--encoding needs a value"},
           {"concepts cube.csv --above x", "--above takes numbers"},
           {"rules cube.csv --min-support 1,2", "--min-support takes one number"},
           {"rules cube.csv --kind all",
            "--kind takes implications, unary, exclusions or associations, not 'all'"},
           {"worst -o w.tns --shape 3x3,4x4", "--shape takes one shape"},
           {"study -o s --side 5:3", "--side takes rising ranges"},
           {"study -o s --side 3 --threads 1,0", "--threads takes a number from 1 to"},
       })
    expect_refusal(std::string("polyad ") + arguments, words);
}

}  // namespace
}  // namespace polyad::tests
