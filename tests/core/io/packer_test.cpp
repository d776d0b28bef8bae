// Each file is unpacked by a call of its own library that stops after the first stream.
#include <future>
#include <random>

#include <gtest/gtest.h>
#include <lzma.h>
#include <sys/stat.h>
#include <tbb/parallel_pipeline.h>
#include <zlib.h>
#include <zstd.h>

#include <polyad/write.hpp>

#include "tests/core/io/whole_files.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Packers : public testing::TestWithParam<const char*>, protected Sandbox {
 protected:
  /// A text that fills several pieces of every packer. Runs of four letters are bzip2's worst case, and noise
  /// is that of the others.
  static std::string long_text() {
    std::string text;
    for (std::size_t k = 0; text.size() < 1'500'000; ++k)
      text.append(4, static_cast<char>('a' + (k * k % 23)));
    for (std::size_t k = 0; text.size() < 4'400'000; ++k) text += std::to_string(k) + ",wiki,read\n";
    for (std::mt19937 random(text.size()); text.size() < 4'600'000;) text += static_cast<char>(random());
    return text;
  }

  [[nodiscard]] std::string packed(std::string_view text, std::size_t threads, std::size_t step) const {
    OutputFile file(folder() / name_, threads);
    for (std::size_t at = 0; at < text.size(); at += step) file.write(text.substr(at, step));
    file.commit();
    return read(name_);
  }

  [[nodiscard]] bool is_one_stream(const std::string& bytes, std::size_t text_size) const {
    std::vector<std::uint8_t> text(text_size + 1);
    std::vector<std::uint8_t> input(bytes.begin(), bytes.end());
    if (name_ == "f.zst") {
      return ZSTD_findFrameCompressedSize(input.data(), input.size()) == input.size() &&
             ZSTD_getFrameContentSize(input.data(), input.size()) == text_size;
    }
    if (name_ == "f.xz") {
      std::uint64_t memory = UINT64_MAX;
      std::size_t taken = 0;
      std::size_t made = 0;
      return lzma_stream_buffer_decode(&memory, 0, nullptr, input.data(), &taken, input.size(), text.data(),
                                       &made, text.size()) == LZMA_OK &&
             made == text_size;
    }
    // A second stream of bzip2 would begin on a whole byte.
    if (name_ == "f.bz2") return bytes.find("BZh91AY&SY", 1) == std::string::npos;
    z_stream stream{};
    inflateInit2(&stream, MAX_WBITS + 16);
    stream.next_in = input.data();
    stream.avail_in = static_cast<uInt>(input.size());
    stream.next_out = text.data();
    stream.avail_out = static_cast<uInt>(text.size());
    const bool is_whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.total_out == text_size;
    inflateEnd(&stream);
    return is_whole;
  }

  std::string name_ = std::string("f.") + GetParam();
};

TEST_P(Packers, WriteOneStreamWhoseBytesDependOnTheTextAlone) {
  const std::string text = long_text();
  const std::string bytes = packed(text, 4, 70'001);
  EXPECT_TRUE(is_one_stream(bytes, text.size()));
  EXPECT_TRUE(unpacked(bytes) == text);
  EXPECT_TRUE(packed(text, 1, text.size()) == bytes);
}

// The pipeline's arena may have all the workers that TBB has, and its threads take turns to write.
TEST_P(Packers, TakeTheirTextFromAPipelineInAnotherArena) {
  constexpr std::size_t step = 100'000;
  const std::string text = long_text().substr(1'500'000, 2'200'000);
  for (const auto& [writers, packers] : {std::pair<std::size_t, std::size_t>(1, 2), {4, 1}, {4, 2}}) {
    OutputFile file(folder() / name_, packers);
    std::size_t at = 0;
    const auto cut = [&](tbb::flow_control& flow) {
      if (at >= text.size()) flow.stop();
      return std::string_view(text).substr(std::min(std::exchange(at, at + step), text.size()), step);
    };
    const auto write = [&](std::string_view part) { file.write(part); };
    Call({.threads = writers}).execute([&] {
      tbb::parallel_pipeline(
          8, tbb::make_filter<void, std::string_view>(tbb::filter_mode::serial_in_order, cut) &
                 tbb::make_filter<std::string_view, void>(tbb::filter_mode::serial_in_order, write));
    });
    file.commit();
    EXPECT_TRUE(unpacked(read(name_)) == text);
  }
}

TEST_P(Packers, MayBeDroppedWhileTheirThreadsWork) {
  OutputFile(folder() / name_, 4).write(long_text());
  EXPECT_FALSE(std::filesystem::exists(folder() / name_));
}

// bzip2's blocks end on any bit of a byte.
TEST_P(Packers, TakeShortTextsAndNone) {
  for (std::string text; text.size() < 24; text += static_cast<char>('a' + text.size())) {
    const std::string bytes = packed(text, 2, 5);
    EXPECT_TRUE(is_one_stream(bytes, text.size())) << text;
    EXPECT_EQ(unpacked(bytes), text);
  }
}

TEST_P(Packers, LeaveInAPipeAWholeStreamOrOneThatIsRefused) {
  ASSERT_EQ(mkfifo((folder() / name_).c_str(), S_IRWXU), 0);
  const std::string text = long_text();
  const auto sent = [&](bool is_committed) {
    auto reader = std::async(std::launch::async, [&] { return read(name_); });
    {
      OutputFile file(folder() / name_, 1);
      file.write(text);
      if (is_committed) file.commit();
    }
    return reader.get();
  };
  EXPECT_TRUE(unpacked(sent(true)) == text);
  // The workers of a library need not have delivered a byte yet.
  if (const std::string part = sent(false); !part.empty()) {
    EXPECT_THROW(unpacked(part), InputError);
  }
}

INSTANTIATE_TEST_SUITE_P(Kinds, Packers, testing::Values("gz", "zst", "xz", "bz2"),
                         [](const auto& kind) { return kind.param; });

}  // namespace
}  // namespace polyad::tests
