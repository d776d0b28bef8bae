// Which kind of table a delimited file is taken for.
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

TEST(Plans, AColumnOfTextIsNotMisreadInSilence) {
  EXPECT_THAT(refusal("a,b,c,name\n1,0,1,duck\n0,0,1,cat\n", "f"),
              offers("f", {"format=table key=name", "format=tuples"}));
  EXPECT_THAT(refusal("a,b,name\nx,,duck\n,x,carp\n", "f"), names("f:2", "`key=name`"));
}

TEST(Plans, UnknownMarksAndCountsAreNotMisreadInSilence) {
  for (const char* const text :
       {"animal,flies,swims\nlion,-1,-1\nduck,1,1\ncarp,-1,1\n",
        "user,a,b,c\nann,3,0,1\nbob,0,2,0\ncy,0,4,0\n", "ann,3,0,1\nbob,0,2,0\ncy,0,4,0\n",
        "Who,Tea,Jam\nann,O,X\nbob,X,X\ncy,X,O\n", "who,a,b\nann,1,0\nbob,l,1\ncy,0,1\n",
        "1.0e+00 0.0e+00 0.0e+00\n0.0e+00 1.0e+00 1.0e+00\n"})
    EXPECT_THAT(refusal(text, "f"), testing::HasSubstr("cross table")) << text;
  EXPECT_THAT(refusal(",flies,swims\nlion,O,O\nduck,X,X\n", "f"), names("f:2", "'O'"));
}

TEST(Plans, AListWithAFlagColumnIsNoCrossTable) {
  for (const char* const text : {"user,flag\nann,1\nbob,0\n", "id,tag,flag\n1,red,1\n2,blue,0\n"})
    EXPECT_EQ(parse_context(text, "f").format, ContextFormat::tuples) << text;
}

}  // namespace
}  // namespace polyad::tests
