package dev.rtpgen.core.spi;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  private static final String TEXT = "v=0\r\ns=Växjö\r\n";

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "ISO-8859-1,false"
  })
  void findsTheEncoding(String charset, boolean mark) {
    assertThat(TextFiles.decode(((mark ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset))))
        .isEqualTo(TEXT);
  }

  @Test
  void aLatin1LetterLeavesTheRestUtf8() {
    assertThat(TextFiles.decode("\u00c3\u00a4 \u00e5".getBytes(ISO_8859_1))).isEqualTo("ä å");
  }

  @Test
  void takesTheShortestFiles() {
    assertThat(TextFiles.decode(new byte[0])).isEmpty();
    assertThat(TextFiles.decode(new byte[] {'v'})).isEqualTo("v");
  }
}
